#include "trace_files.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "anisovsp/core/error.hpp"

namespace anisovsp::io {

TraceFiles::TraceFiles(const std::vector<std::filesystem::path>& paths) {
  if (paths.empty()) {
    throw core::InputError("there are no files to import");
  }
  std::set<std::filesystem::path> seen;
  ends_.reserve(paths.size());
  for (const std::filesystem::path& path : paths) {
    TraceFile& file = *files_.emplace_back(TraceFile::open(path));
    file.release();
    std::error_code nameless;
    if (!seen.insert(std::filesystem::canonical(path, nameless)).second && !nameless) {
      throw core::InputError("{}: is listed twice", file.name());
    }
    if (std::abs(file.layout().interval / interval() - 1) > 1e-6) {
      throw core::InputError("{}: is sampled every {} s, and {} every {} s", file.name(),
                             file.layout().interval, files_.front()->name(), interval());
    }
    if ((file.layout().format == TraceFormat::prodml) != (format() == TraceFormat::prodml)) {
      throw core::InputError("{}: cannot join {}, since only one of them is PRODML", file.name(),
                             files_.front()->name());
    }
    ends_.push_back((ends_.empty() ? 0 : ends_.back()) + file.layout().traces);
    if (traces() > most_traces) {
      throw core::InputError("{}: brings the survey over the limit of {} traces", file.name(),
                             most_traces);
    }
  }
}

double TraceFiles::bytes() const {
  double sum = 0;
  for (const auto& file : files_) {
    sum += static_cast<double>(file->size());
  }
  return sum;
}

std::string TraceFiles::name() const {
  const std::string& first = files_.front()->name();
  return count() == 1 ? first : fmt::format("{} and {} more", first, count() - 1);
}

TraceFiles::Location TraceFiles::locate(core::Index trace) {
  const core::Index index = std::ranges::upper_bound(ends_, trace) - ends_.begin();
  return {file(index), index, trace - (index == 0 ? 0 : ends_[index - 1]), trace};
}

TraceFile& TraceFiles::file(core::Index index) {
  if (std::ranges::find(open_, index) == open_.end()) {
    open_.push_front(index);
    while (std::ssize(open_) > most_open_) {
      files_[open_.back()]->release();
      open_.pop_back();
    }
  }
  return *files_[index];
}

// An open PRODML file holds samples, but no descriptor.
void TraceFiles::expect_turns_among(core::Index count) {
  if (format() == TraceFormat::prodml) {
    most_open_ = std::max<core::Index>(count, 1);
    open_.clear();
    for (const auto& file : files_) {
      file->release();
      file->limit_read_ahead(most_read_ahead / most_open_);
    }
  }
}

}  // namespace anisovsp::io
