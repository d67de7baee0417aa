#include "anisovsp/io/checkpoint_folder.hpp"

#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <sstream>

#include "anisovsp/io/output.hpp"
#include "anisovsp/parallel/timing.hpp"
#include "io/fingerprints.hpp"

namespace anisovsp::io {
namespace {

namespace fs = std::filesystem;

constexpr std::streamsize digest_length = 16;
const std::string record_extension = ".record";

std::string digest_of(std::istream& stream, std::uintmax_t bytes) {
  std::vector<char> block(std::min<std::uintmax_t>(bytes, 1U << 20U));
  uLong cyclic = crc32(0, nullptr, 0);
  uLong adler = adler32(0, nullptr, 0);
  while (bytes > 0 && stream) {
    stream.read(block.data(), static_cast<std::streamsize>(std::min(bytes, block.size())));
    const auto* data = reinterpret_cast<const Bytef*>(block.data());
    const auto count = static_cast<uInt>(stream.gcount());
    cyclic = crc32(cyclic, data, count);
    adler = adler32(adler, data, count);
    bytes -= count;
  }
  return fmt::format("{:08x}{:08x}", cyclic, adler);
}

// The fingerprint of the input that it was saved from, or nothing if the record is damaged.
std::string origin_of_record(const fs::path& path) {
  const parallel::Charge charge(parallel::Activity::io);
  std::error_code failure;
  const std::uintmax_t size = fs::file_size(path, failure);
  if (failure || size < 2 * digest_length) {
    return "";
  }
  std::ifstream file(path, std::ios::binary);
  const std::string digest = digest_of(file, size - digest_length);
  std::string ending(2 * digest_length, ' ');
  file.seekg(-2 * digest_length, std::ios::end).read(ending.data(), 2 * digest_length);
  return ending.ends_with(digest) ? ending.substr(0, digest_length) : "";
}

std::vector<std::string> records_in(const fs::path& folder, const parallel::Communicator& ranks) {
  std::string lines;
  ranks.on_root([&] {
    std::error_code absent;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, absent)) {
      if (entry.path().extension() == record_extension) {
        lines += entry.path().stem().string() + '\n';
      }
    }
  });
  std::istringstream list(ranks.broadcast(lines));
  std::vector<std::string> names;
  for (std::string name; std::getline(list, name);) {
    names.push_back(name);
  }
  std::ranges::sort(names);
  return names;
}

// A killed run cannot remove its own unfinished output, which is as large as the whole one.
void remove_unfinished_copies(const fs::path& output) {
  const std::string start = output.filename().string() + '.';
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(fs::absolute(output).parent_path(), ignored)) {
    const std::string name = entry.path().filename();
    const std::size_t digits_end = name.find_first_not_of("0123456789", start.size());
    if (name.starts_with(start) && digits_end != start.size() && digits_end != std::string::npos &&
        name.substr(digits_end) == ".partial") {
      fs::remove(entry.path(), ignored);
    }
  }
}

}  // namespace

std::string fingerprint_of(std::string_view text) {
  std::istringstream stream{std::string(text)};
  return digest_of(stream, text.size());
}

std::string file_fingerprint(const fs::path& path) {
  const parallel::Charge charge(parallel::Activity::io);
  std::error_code absent;
  const std::uintmax_t size = fs::file_size(path, absent);
  if (absent) {
    return "";
  }
  if (size > most_bytes_fingerprinted) {
    return fingerprint_of(
        fmt::format("{} {}", size, fs::last_write_time(path).time_since_epoch().count()));
  }
  std::ifstream file(path, std::ios::binary);
  return digest_of(file, size);
}

CheckpointFolder::CheckpointFolder(const fs::path& output, std::string fingerprint, bool resumes,
                                   const parallel::Communicator& ranks,
                                   const core::Reporter& reporter)
    : folder_(output.string() + ".checkpoint"),
      fingerprint_(std::move(fingerprint)),
      ranks_(ranks) {
  ranks_.on_root([&] { remove_unfinished_copies(output); });
  const std::vector<std::string> names = records_in(folder_, ranks_);
  if (names.empty()) {
    return;
  }
  if (resumes) {
    keep_whole_records(names, reporter);
    return;
  }
  const std::string origin = ranks_.broadcast(
      ranks_.is_root() ? origin_of_record(folder_ / (names.front() + record_extension)) : "");
  if (origin == fingerprint_) {
    reporter.warn(fmt::format("{} holds work on this input; --resume would go on from there",
                              folder_.string()));
  } else {
    reporter.warn(fmt::format("{} was for other input, and is removed", folder_.string()));
    remove();
  }
}

void CheckpointFolder::keep_whole_records(const std::vector<std::string>& names,
                                          const core::Reporter& reporter) {
  std::vector<double> is_whole(names.size());
  ranks_.together([&] {
    for (std::size_t next = ranks_.rank(); next < names.size(); next += ranks_.size()) {
      const std::string origin = origin_of_record(folder_ / (names[next] + record_extension));
      if (!origin.empty() && origin != fingerprint_) {
        throw core::InputError(
            "{}: this checkpoint is from other input, or another version of the program; restore "
            "that, or start anew without --resume",
            folder_.string());
      }
      is_whole[next] = origin.empty() ? 0 : 1;
    }
  });
  ranks_.sum(is_whole);
  for (std::size_t next = 0; next < names.size(); ++next) {
    const fs::path path = folder_ / (names[next] + record_extension);
    if (is_whole[next] > 0) {
      resumed_.push_back(names[next]);
    } else {
      reporter.warn(fmt::format("{} is damaged, so that work is done again", path.string()));
      ranks_.on_root([&] { fs::remove(path); });
    }
  }
}

void CheckpointFolder::save(const std::string& name,
                            const parallel::Checkpoint::Writer& write) const {
  const parallel::Charge charge(parallel::Activity::io);
  const fs::path path = folder_ / (name + record_extension);
  std::error_code made_by_another_rank;
  fs::create_directory(folder_, made_by_another_rank);
  PendingFile output(path);
  std::fstream file(output.temporary(), std::ios::binary | std::ios::in | std::ios::out);
  write(file);
  file << fingerprint_;
  const std::streamoff size = file.tellp();
  const std::string digest = digest_of(file.seekg(0), file ? size : 0);
  file.seekp(0, std::ios::end) << digest;
  file.close();
  if (!file) {
    throw core::Error("{}: cannot be written: {}", path.string(), std::strerror(errno));
  }
  output.commit();
}

void CheckpointFolder::load(const std::string& name,
                            const parallel::Checkpoint::Reader& read) const {
  const parallel::Charge charge(parallel::Activity::io);
  std::ifstream file(folder_ / (name + record_extension), std::ios::binary);
  read(file);
}

parallel::Checkpoint CheckpointFolder::checkpoint() const {
  return {.records = resumed_,
          .save = [this](const std::string& name, const auto& write) { save(name, write); },
          .load = [this](const std::string& name, const auto& read) { load(name, read); },
          .discard =
              [this](const std::string& name) {
                std::error_code absent;
                fs::remove(folder_ / (name + record_extension), absent);
              }};
}

std::vector<std::string> CheckpointFolder::records() const {
  return records_in(folder_, ranks_);
}

// Only what the program put there goes, in case the user has put something beside it.
void CheckpointFolder::remove() const {
  ranks_.on_root([&] {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder_, ignored)) {
      if (entry.path().extension() == record_extension || entry.path().extension() == ".partial") {
        fs::remove(entry.path(), ignored);
      }
    }
    fs::remove(folder_, ignored);
  });
}

}  // namespace anisovsp::io
