#include "io/read/clouds/picture_cloud.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "axial/error.hpp"
#include "model/builders/image.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/rationals.hpp"

namespace axial::io {
namespace {

using Colour = std::array<std::int64_t, 3>;

class Pixels {
 public:
  explicit Pixels(const Raster& raster) : raster_(raster), stride_(raster.colours + (raster.has_opacity ? 1 : 0)) {
    for (std::size_t pixel = 0; pixel < size(); ++pixel) {
      const auto [red, green, blue] = colour(pixel);
      is_grey &= opacity(pixel) == 0 || (red == green && green == blue);
      is_opaque &= opacity(pixel) == raster.brightest;
    }
  }

  [[nodiscard]] std::size_t size() const { return raster_.rows * raster_.columns; }
  [[nodiscard]] Colour colour(std::size_t pixel) const {
    const std::uint16_t* first = &raster_.samples[pixel * stride_];
    return raster_.colours == 1 ? Colour{first[0], first[0], first[0]} : Colour{first[0], first[1], first[2]};
  }
  [[nodiscard]] std::int64_t opacity(std::size_t pixel) const {
    return raster_.has_opacity ? raster_.samples[pixel * stride_ + raster_.colours] : raster_.brightest;
  }

  bool is_grey = true;
  bool is_opaque = true;

 private:
  const Raster& raster_;
  std::size_t stride_;
};

/// Each pixel is a point at its row and its column. Its mass is its brightness, as it would show on black.
ReadCloud cloud_of_brightness(const Raster& raster, const Pixels& pixels, const Source& source,
                              const ReadOptions& options) {
  std::vector<std::int64_t> masses(pixels.size());
  for (std::size_t pixel = 0; pixel < masses.size(); ++pixel) {
    const auto [red, green, blue] = pixels.colour(pixel);
    const std::int64_t brightness = pixels.is_grey ? red : 299 * red + 587 * green + 114 * blue;  // ITU-R BT.601
    masses[pixel] = brightness * (pixels.is_opaque ? 1 : pixels.opacity(pixel));
  }
  const auto is_white = [&](std::size_t pixel) {
    return pixels.opacity(pixel) == raster.brightest && std::ranges::min(pixels.colour(pixel)) == raster.brightest;
  };
  const std::array<std::size_t, 4> corners{0, raster.columns - 1, pixels.size() - raster.columns, pixels.size() - 1};
  if (std::ranges::all_of(corners, is_white)) {
    notify(options, source,
           "its corners are white, and white is mass; invert the picture if its shape is the dark part");
  }
  try {
    Cloud cloud = cloud_of_image({raster.rows, raster.columns}, CostTable(std::move(masses)));
    std::string reading = fmt::format("an image of {}x{}{}{}, with {} pixels above 0", raster.rows, raster.columns,
                                      pixels.is_grey ? "" : " in its brightness", pixels.is_opaque ? "" : " on black",
                                      cloud.masses.size());
    return {std::move(cloud), {"row", "column"}, true, std::move(reading)};
  } catch (const InputError& error) {
    source.fail(error.what());
  }
}

/// Each colour is a point with its red, green and blue, from 0 to 255. Its mass is the opacity of all its pixels.
ReadCloud cloud_of_colours(const Raster& raster, const Pixels& pixels, const Source& source) {
  std::map<Colour, std::int64_t> masses;
  for (std::size_t pixel = 0; pixel < pixels.size(); ++pixel) {
    if (pixels.opacity(pixel) > 0) masses[pixels.colour(pixel)] += pixels.is_opaque ? 1 : pixels.opacity(pixel);
    if (masses.size() > limits::indices) {
      source.fail(fmt::format("its colours are past the limit of {} points", limits::indices));
    }
  }
  if (masses.empty()) source.fail("every pixel is transparent");
  CostTableBuilder coordinates;
  std::vector<Rational> amounts;
  for (const auto& [colour, mass] : masses) {
    for (const std::int64_t sample : colour) {
      coordinates.add(ratio(static_cast<long>(sample) * UINT8_MAX, raster.brightest));
    }
    amounts.emplace_back(static_cast<long>(mass));
  }
  return {{3, std::move(coordinates).finish(), std::move(amounts)},
          {"red", "green", "blue"},
          false,
          fmt::format("the {} colours of a picture of {}x{}", masses.size(), raster.rows, raster.columns)};
}

}  // namespace

ReadCloud cloud_of_picture(const Raster& raster, CloudLayout layout, const Source& source, const ReadOptions& options) {
  const Pixels pixels(raster);
  if (layout == CloudLayout::colours) return cloud_of_colours(raster, pixels, source);
  if (layout == CloudLayout::image || (layout == CloudLayout::detect && pixels.is_grey)) {
    return cloud_of_brightness(raster, pixels, source, options);
  }
  source.fail(
      fmt::format("this is a picture{}; say --as image for its brightness at each pixel, or --as colours for the cloud "
                  "of its colours",
                  pixels.is_grey ? "" : " in colour"));
}

}  // namespace axial::io
