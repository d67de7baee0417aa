#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace anisovsp::report {

enum class Format : std::uint8_t { png, svg, pdf };
/// In the order of `Format`.
inline const std::vector<std::string> format_names{"png", "svg", "pdf"};

/// A finished drawing. It needs no display.
class Figure {
 public:
  Figure(std::string name, std::string caption, double width,
         std::function<std::string(Format)> render)
      : name_(std::move(name)),
        caption_(std::move(caption)),
        width_(width),
        render_(std::move(render)) {}

  /// Fit for a file.
  const std::string& name() const { return name_; }
  const std::string& caption() const { return caption_; }
  /// In points.
  double width() const { return width_; }
  /// The bytes of a file.
  std::string rendered(Format format) const { return render_(format); }

 private:
  std::string name_;
  std::string caption_;
  double width_;
  std::function<std::string(Format)> render_;
};

}  // namespace anisovsp::report
