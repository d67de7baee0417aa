#include "saved_work.hpp"

#include <sstream>

#include "fingerprint.hpp"

namespace anisovsp::workflow {

parallel::Checkpoint SavedWork::open() {
  const bool resumes = call_.options.flag("resume");
  if (!call_.output) {
    if (resumes) {
      call_.options.reject("resume", "needs -o, since the checkpoint lies beside the output");
    }
    return {};
  }
  const std::string fingerprint = io::fingerprint_of(
      fmt::format("{} {}", shared_input_fingerprint(command_, call_), share_.part));
  folder_.emplace(*call_.output, fingerprint, resumes, call_.ranks, call_.reporter);
  parallel::Checkpoint checkpoint = folder_->checkpoint();
  checkpoint.interval = call_.options.number("checkpoint_interval");
  checkpoint.part = share_.part;
  checkpoint.parts = share_.parts;
  return checkpoint;
}

std::map<std::string, std::string> SavedWork::records() const {
  std::map<std::string, std::string> records;
  if (!folder_) {
    return records;
  }
  const parallel::Checkpoint checkpoint = folder_->checkpoint();
  const std::vector<std::string> names = folder_->records();
  call_.ranks.on_root([&] {
    for (const std::string& name : names) {
      std::ostringstream bytes;
      checkpoint.load(name, [&](std::istream& record) { bytes << record.rdbuf(); });
      records[name] = bytes.str();
    }
  });
  return records;
}

void SavedWork::remove() const {
  if (folder_) {
    folder_->remove();
  }
}

}  // namespace anisovsp::workflow
