#include "recorder.hpp"

#include "anisovsp/parallel/timing.hpp"
#include "wave/kernels/denormals.hpp"

namespace anisovsp::wave {

Recorder::Recorder(const Plan& plan, const ShootingScheme& scheme, const Station& station,
                   const Storage& storage, Index records)
    : plan_(plan),
      scheme_(scheme),
      probes_(scheme.probes(station)),
      per_probe_(scheme.channels_per_probe()),
      records_(records) {
  for (Index number = 0; number < std::ssize(probes_) * per_probe_; ++number) {
    const Probe& probe = probes_[number / per_probe_];
    PointStencil stencil(plan.grid, storage, probe.position,
                         scheme.reading(plan.grid, probe, number % per_probe_));
    if (!stencil.is_empty()) {
      channels_.push_back({number, std::move(stencil), std::vector<float>(records)});
    }
  }
}

void Recorder::record(const Block& block, Index record) {
#pragma omp parallel num_threads(plan_.threads)
  {
    [[maybe_unused]] const FlushDenormals flush;
#pragma omp for
    for (Channel& channel : channels_) {
      channel.records[record] = channel.stencil.sample(block);
    }
  }
}

std::vector<float> Recorder::shares_of(const Range& probes) const {
  const Range numbers{probes.begin * per_probe_, probes.end * per_probe_};
  std::vector<float> shares(numbers.size() * records_);
  auto channel = std::ranges::lower_bound(channels_, numbers.begin, {}, &Channel::number);
  for (; channel != channels_.end() && channel->number < numbers.end; ++channel) {
    std::ranges::copy(channel->records, &shares[(channel->number - numbers.begin) * records_]);
  }
  for (auto old = inherited_.lower_bound(numbers.begin);
       old != inherited_.end() && old->first < numbers.end; ++old) {
    float* share = &shares[(old->first - numbers.begin) * records_];
    std::transform(old->second.begin(), old->second.end(), share, share, std::plus());
  }
  return shares;
}

void Recorder::save(std::ostream& stream) const {
  parallel::put_one(stream, channels_.size() + inherited_.size());
  for (const Channel& channel : channels_) {
    parallel::put_one(stream, channel.number);
    parallel::put(stream, std::span(channel.records));
  }
  for (const auto& [number, records] : inherited_) {
    parallel::put_one(stream, number);
    parallel::put(stream, std::span(records));
  }
}

void Recorder::inherit(std::istream& stream) {
  std::vector<float> share(records_);
  for (auto left = parallel::get_one<std::size_t>(stream); left > 0; --left) {
    std::vector<float>& sum =
        inherited_.try_emplace(parallel::get_one<Index>(stream), records_).first->second;
    parallel::get(stream, std::span(share));
    std::ranges::transform(sum, share, sum.begin(), std::plus());
  }
}

void Recorder::deliver(Index run, const PressureFilter& filter, const Resampler& resampler,
                       const parallel::Communicator& ranks,
                       const survey::TraceWriter& write) const {
  // In each round, every rank collects and writes one batch of probes.
  constexpr Index floats_per_batch = 1 << 20;
  const Index batch = std::max<Index>(1, floats_per_batch / (per_probe_ * records_));
  const Index count = std::ssize(probes_);
  for (Index first = 0; first < count; first += batch * ranks.size()) {
    Range own;
    std::vector<float> sums;
    for (int rank = 0; rank < ranks.size() && first + rank * batch < count; ++rank) {
      const Range probes{first + rank * batch, std::min(first + (rank + 1) * batch, count)};
      const std::vector<float> shares = shares_of(probes);
      if (rank == ranks.rank()) {
        own = probes;
        sums.resize(shares.size());
      }
      const parallel::Charge charge(parallel::Activity::waiting);
      MPI_Reduce(shares.data(), sums.data(), static_cast<int>(shares.size()), MPI_FLOAT, MPI_SUM,
                 rank, ranks.handle());
    }
    ranks.together([&] {
      for (Index probe = own.begin; probe < own.end; ++probe) {
        survey::Traces traces(scheme_.traces_of(probes_[probe], run), plan_.gathers.samples);
        for (Index trace = 0; trace < per_probe_; ++trace) {
          const Index channel = (probe - own.begin) * per_probe_ + trace;
          const std::span records = std::span(sums).subspan(channel * records_, records_);
          filter.apply(probes_[probe].receiver, records);
          resampler.apply(records,
                          traces.values().subspan(trace * traces.samples(), traces.samples()));
        }
        write(traces);
      }
    });
  }
}

}  // namespace anisovsp::wave
