// Running a command, and reading and drawing its results. The work runs without the GIL.

#include <fmt/format.h>
#include <pybind11/stl.h>

#include <array>
#include <memory>

#include "anisovsp/report/section.hpp"
#include "conversions.hpp"
#include "parallel/cancellation.hpp"
#include "parallel/embedding.hpp"
#include "parts.hpp"
#include "stage/sections.hpp"
#include "workflow/workflow.hpp"

namespace anisovsp::python {
namespace {

// Calls into Python from the work. What Python raises there, Ctrl-C included, must not unwind one
// rank alone. It is kept, cancels the work, and is raised once all ranks have left.
class Host {
 public:
  Host(py::object warn, py::object show, py::object poll)
      : warn_(std::move(warn)), show_(std::move(show)), poll_(std::move(poll)) {}

  bool wants_to_stop() {
    call([&] {
      if (PyErr_CheckSignals() != 0) {
        throw py::error_already_set();
      }
      poll_();
    });
    return raised_ != nullptr;
  }

  void show(const std::string& line) {
    if (!show_.is_none()) {
      call([&] { show_(text_of(line)); });
    }
  }

  core::Reporter reporter_for(const std::string& stage) {
    const auto progress = [this, stage, shown = std::make_shared<int>(0)](double done) {
      const int tenths = done > 0 ? static_cast<int>(10 * std::min(done, 1.0)) : 0;
      if (std::exchange(*shown, tenths) < tenths) {
        show(fmt::format("{}: {}%", stage, 10 * tenths));
      }
      parallel::cancellation_point();
    };
    return {progress, [this](const std::string& text) { call([&] { warn_(text_of(text)); }); }};
  }

  void raise_what_was_kept() const {
    if (raised_) {
      std::rethrow_exception(raised_);
    }
  }

 private:
  void call(const std::function<void()>& work) {
    if (raised_) {
      return;
    }
    const py::gil_scoped_acquire gil;
    try {
      work();
    } catch (const py::error_already_set&) {
      raised_ = std::current_exception();
    }
  }

  py::object warn_;
  py::object show_;
  py::object poll_;
  std::exception_ptr raised_;
};

// The user's ranks without the user's pending messages, and without a Cartesian topology, through
// which Open MPI's collective writes corrupt files.
class OwnRanks {
 public:
  explicit OwnRanks(std::optional<MPI_Fint> given) {
    if (given) {
      MPI_Comm_split(MPI_Comm_f2c(*given), 0, 0, &handle_);
    }
  }
  ~OwnRanks() {
    if (handle_ != MPI_COMM_SELF) {
      MPI_Comm_free(&handle_);
    }
  }
  OwnRanks(const OwnRanks&) = delete;
  OwnRanks& operator=(const OwnRanks&) = delete;

  parallel::Communicator ranks() const { return parallel::Communicator(handle_); }

 private:
  MPI_Comm handle_ = MPI_COMM_SELF;
};

workflow::Answer perform_for(Host& host, const workflow::Request& request,
                             const parallel::Communicator& ranks) {
  const workflow::Front front{.ranks = ranks,
                              .reporter_for =
                                  [&](const std::string& stage) {
                                    return ranks.is_root() ? host.reporter_for(stage)
                                                           : core::Reporter{};
                                  },
                              .note =
                                  [&](const std::string& line) {
                                    if (ranks.is_root()) {
                                      host.show(line);
                                    }
                                  },
                              .wants_result = true};
  workflow::Answer answer;
  parallel::run_cancellable(
      ranks, [&] { return host.wants_to_stop(); },
      [&] { answer = workflow::perform(request, front); });
  return answer;
}

py::object namespace_of(const workflow::Answer& answer) {
  using namespace py::literals;
  const bool is_file = answer.result && answer.result->is_file();
  py::dict files;
  for (const auto& [stage, path] : answer.files) {
    files[text_of(stage)] = name_of(path);
  }
  return py::module_::import("types").attr("SimpleNamespace")(
      "summary"_a = text_of(answer.summary),
      "json"_a = answer.json.dump(-1, ' ', false, workflow::Json::error_handler_t::replace),
      "page"_a = text_of(answer.page),
      "contents"_a =
          answer.result && !is_file ? py::object(contents_of(*answer.result)) : py::none(),
      "file"_a = is_file ? py::object(name_of(answer.result->path())) : py::none(),
      "files"_a = files);
}

py::object perform(const std::string& name, std::vector<io::Source> inputs, const py::dict& options,
                   const py::object& output, const py::object& study, const py::str& call_text,
                   std::optional<MPI_Fint> comm, py::object warn, py::object show,
                   py::object poll) {
  workflow::Request request{
      .command = &workflow::command_named(name),
      .inputs = std::move(inputs),
      .options = std::get<core::Value::Table>(keywords_of(options, name).data).entries,
      .call_text = bytes_of(call_text)};
  if (!output.is_none()) {
    request.output = bytes_of(output);
  }
  if (py::isinstance<py::str>(study)) {
    request.case_file = bytes_of(study);
  } else if (!study.is_none()) {
    request.study = value_of(study, "case");
  }
  parallel::start_mpi_for_host();
  Host host(std::move(warn), std::move(show), std::move(poll));
  workflow::Answer answer;
  try {
    const py::gil_scoped_release released;
    answer = perform_for(host, request, OwnRanks(comm).ranks());
  } catch (const std::exception&) {
    host.raise_what_was_kept();
    throw;
  }
  host.raise_what_was_kept();
  return namespace_of(answer);
}

py::tuple read_contents(const py::str& path, core::Index most_values,
                        const std::vector<std::string>& wanted) {
  const std::string name = bytes_of(path);
  return contents_of({name, io::read_arrays(name, most_values, wanted)});
}

py::str page_of(const io::Source& source) {
  parallel::start_mpi_for_host();
  const report::Section section = stage::section_of(source);
  return text_of(report::html_page("", {section}));
}

py::str mpi_library() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  return text_of(text.data());
}

bool mpi_is_running() {
  int started = 0;
  int ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  return started != 0 && ended == 0;
}

}  // namespace

void bind_performing(py::module_& module) {
  py::class_<io::Source>(module, "Source", py::module_local())
      .def_static("file", [](const py::str& path) { return io::Source(bytes_of(path)); })
      .def_static("memory", source_in_memory)
      .def("fingerprint", [](const io::Source& source) {
        return source.is_file() ? name_of(source.path()) : py::str(source.fingerprint());
      });
  module.def("perform", perform);
  module.def("read_arrays", read_contents);
  module.def("page_of", page_of);
  module.def("mpi_library", mpi_library);
  module.def("mpi_is_running", mpi_is_running);
}

}  // namespace anisovsp::python
