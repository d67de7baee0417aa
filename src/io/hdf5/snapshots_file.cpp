#include "anisovsp/io/snapshots_file.hpp"

#include "anisovsp/core/error.hpp"
#include "hdf5.hpp"
#include "io/tables/text_file.hpp"

namespace anisovsp::io {
namespace {

std::string snapshot_dataset(std::size_t snapshot) {
  return fmt::format("velocity/{:05}", snapshot);
}

std::filesystem::path snapshot_values_path(const std::filesystem::path& path) {
  if (path.filename().string().find(':') != std::string::npos) {
    throw core::InputError("{}: XDMF cannot refer to a file with ':' in its name", path.string());
  }
  return path.string() + ".h5";
}

// XDMF lists sizes, origins and spacings in the order z, y, x.
std::string xdmf_text(const survey::SnapshotLayout& layout, std::string values_name) {
  replace_all(values_name, "&", "&amp;");
  replace_all(values_name, "<", "&lt;");
  replace_all(values_name, ">", "&gt;");
  const std::string size = fmt::format("{} {} {}", layout.size[2], layout.size[1], layout.size[0]);
  std::string text = R"(<?xml version="1.0" encoding="UTF-8"?>
<Xdmf Version="2.0">
  <Domain>
    <Grid Name="wavefield" GridType="Collection" CollectionType="Temporal">
)";
  for (std::size_t snapshot = 0; snapshot < layout.times.size(); ++snapshot) {
    text += fmt::format(R"(      <Grid Name="snapshot {0}" GridType="Uniform">
        <Time Value="{1:.9g}"/>
        <Topology TopologyType="3DCoRectMesh" Dimensions="{2}"/>
        <Geometry GeometryType="ORIGIN_DXDYDZ">
          <DataItem Dimensions="3" NumberType="Float" Precision="8" Format="XML">{3} {4} {5}</DataItem>
          <DataItem Dimensions="3" NumberType="Float" Precision="8" Format="XML">{6} {6} {6}</DataItem>
        </Geometry>
        <Attribute Name="velocity" AttributeType="Vector" Center="Node">
          <DataItem Dimensions="{2} 3" NumberType="Float" Precision="4" Format="HDF">{7}:/{8}</DataItem>
        </Attribute>
      </Grid>
)",
                        snapshot + 1, layout.times[snapshot], size, layout.origin.z(),
                        layout.origin.y(), layout.origin.x(), layout.spacing, values_name,
                        snapshot_dataset(snapshot));
  }
  return text + "    </Grid>\n  </Domain>\n</Xdmf>\n";
}

core::Index stored_bytes(const survey::SnapshotLayout& layout) {
  constexpr core::Index dataset_header = 1024;
  const auto [x, y, z] = layout.size;
  return std::ssize(layout.times) * (dataset_header + 12 * core::Index{x} * y * z);
}

}  // namespace

struct SnapshotsWriter::State {
  State(std::filesystem::path xdmf_path, const survey::SnapshotLayout& layout,
        const Provenance& provenance, const parallel::Communicator& all_ranks)
      : path(std::move(xdmf_path)),
        ranks(all_ranks),
        output(snapshot_values_path(path), ranks),
        text(xdmf_text(layout, output.path().filename().string())),
        file(
            hdf5::File::create(output, {"snapshots", 1}, provenance, ranks, stored_bytes(layout))) {
    file.write_dataset<double>("time", {std::ssize(layout.times)}, "s", layout.times);
    file.write_dataset<double>("origin", {3}, "m", {layout.origin.data(), 3});
    file.set_attribute("spacing", layout.spacing);
    const auto [x, y, z] = layout.size;
    for (std::size_t snapshot = 0; snapshot < layout.times.size(); ++snapshot) {
      snapshots.push_back(
          file.create_dataset<float>(snapshot_dataset(snapshot), {z, y, x, 3}, "m/s"));
    }
  }

  std::filesystem::path path;
  parallel::Communicator ranks;
  PendingFile output;
  std::string text;
  hdf5::File file;
  std::vector<hdf5::Dataset> snapshots;
};

SnapshotsWriter::SnapshotsWriter(const std::filesystem::path& path,
                                 const survey::SnapshotLayout& layout, const Provenance& provenance,
                                 const parallel::Communicator& ranks)
    : state_(std::make_unique<State>(path, layout, provenance, ranks)) {}

SnapshotsWriter::~SnapshotsWriter() = default;

void SnapshotsWriter::write(const survey::SnapshotPart& part) {
  const auto [x, y, z] = part.nodes;
  state_->snapshots[part.snapshot].write<float>({z, y, x, {0, 3}}, part.velocities);
}

void SnapshotsWriter::commit() {
  for (hdf5::Dataset& snapshot : state_->snapshots) {
    snapshot.close();
  }
  state_->file.close();
  state_->output.commit();
  state_->ranks.on_root([&] { write_text(state_->path, state_->text); });
}

}  // namespace anisovsp::io
