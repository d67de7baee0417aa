#include "output_group.hpp"

#include <unistd.h>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/output.hpp"

namespace anisovsp::io {
namespace {

thread_local OutputGroup* innermost_group = nullptr;

// Gives a file a new content, and can take that back.
class Replacement {
 public:
  Replacement(const std::filesystem::path& temporary, std::filesystem::path path)
      : path_(std::move(path)), earlier_(fmt::format("{}.{}.earlier", path_.string(), ::getpid())) {
    std::error_code failure;
    const auto status = std::filesystem::symlink_status(path_, failure);
    has_earlier_ = std::filesystem::exists(status) && !std::filesystem::is_directory(status);
    if (has_earlier_) {
      keep_earlier();
    }
    std::filesystem::rename(temporary, path_, failure);
    if (failure) {
      restore_earlier();
      throw core::Error("{}: cannot be written: {}", path_.string(), failure.message());
    }
  }

  void undo() const {
    std::error_code ignored;
    if (!has_earlier_) {
      std::filesystem::remove(path_, ignored);
    }
    restore_earlier();
  }

  void forget_earlier() const {
    std::error_code ignored;
    std::filesystem::remove(earlier_, ignored);
  }

 private:
  // With a second link the name is never without a file, but some file systems have no links.
  void keep_earlier() const {
    std::error_code failure;
    std::filesystem::create_hard_link(path_, earlier_, failure);
    if (failure) {
      std::filesystem::rename(path_, earlier_, failure);
    }
    if (failure) {
      throw core::Error("{}: cannot be replaced: {}", path_.string(), failure.message());
    }
  }

  // Renaming one link of a file to another leaves both.
  void restore_earlier() const {
    std::error_code failure;
    std::filesystem::rename(earlier_, path_, failure);
    if (!failure) {
      forget_earlier();
    }
  }

  std::filesystem::path path_;
  std::filesystem::path earlier_;
  bool has_earlier_ = false;
};

}  // namespace

OutputGroup::OutputGroup(const parallel::Communicator& ranks)
    : ranks_(ranks), outer_(std::exchange(innermost_group, this)) {}

OutputGroup::~OutputGroup() {
  innermost_group = outer_;
  std::error_code ignored;
  for (const auto& entry : finished_) {
    std::filesystem::remove(entry.second, ignored);
  }
  for (const std::filesystem::path& folder : new_folders_) {
    std::filesystem::remove(folder, ignored);  // only if it is empty
  }
}

void OutputGroup::claim(const std::filesystem::path& path) {
  if (claimed_.insert(path).second) {
    const PendingFile can_be_written(path);
  }
}

void OutputGroup::make_folder(const std::filesystem::path& folder) {
  std::error_code failure;
  std::vector<std::filesystem::path> absent;
  for (std::filesystem::path next = folder;
       next.has_relative_path() &&
       !std::filesystem::exists(std::filesystem::symlink_status(next, failure));
       next = next.parent_path()) {
    absent.push_back(next);
  }
  new_folders_.insert(new_folders_.begin(), absent.begin(), absent.end());
  std::filesystem::create_directories(folder, failure);
  if (failure) {
    throw core::InputError("{}: cannot be made a folder: {}", folder.string(), failure.message());
  }
}

std::vector<std::filesystem::path> OutputGroup::commit() {
  std::vector<std::filesystem::path> written;
  ranks_.on_root([&] {
    std::vector<Replacement> done;
    try {
      for (const auto& [path, temporary] : finished_) {
        done.emplace_back(temporary, path);
        written.push_back(path);
      }
    } catch (const core::Error&) {
      std::ranges::for_each(done, &Replacement::undo);
      throw;
    }
    std::ranges::for_each(done, &Replacement::forget_earlier);
  });
  claimed_.clear();
  finished_.clear();
  new_folders_.clear();
  return written;
}

bool OutputGroup::takes_over(const std::filesystem::path& temporary,
                             const std::filesystem::path& path) {
  if (innermost_group == nullptr || !innermost_group->claimed_.contains(path)) {
    return false;
  }
  innermost_group->finished_[path] = temporary;
  return true;
}

}  // namespace anisovsp::io
