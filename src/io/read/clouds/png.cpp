// PNG, by libpng. That library reports an error by a long jump, so the steps that call it hold no object with a
// destructor.
#include <png.h>

#include <array>
#include <cstring>

#include "io/read/clouds/raster.hpp"

namespace axial::io {
namespace {

/// An animated PNG has a chunk that starts with these bytes: its length 8, and its name acTL. libpng ignores that
/// chunk, and would silently read only the first frame.
constexpr std::string_view animation_chunk("\0\0\0\10acTL", 8);

class PngReader {
 public:
  explicit PngReader(const Source& source)
      : source_(source),
        rest_(source.bytes),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error, [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {}
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

  Raster raster() {
    if (info_ == nullptr) throw std::bad_alloc();
    png_set_read_fn(png_, this, on_read);
    guarded([&] { png_read_info(png_, info_); });
    const std::string_view head = source_.bytes.substr(0, source_.bytes.size() - rest_.size());
    if (head.find(animation_chunk) != std::string_view::npos) {
      source_.fail("this PNG file is an animation; save one frame of it");
    }
    Raster raster(source_, png_get_image_height(png_, info_), png_get_image_width(png_, info_));
    guarded([&] {
      // A palette becomes colours, a transparent colour becomes an opacity, and each sample gets at least 8 bits.
      png_set_expand(png_);
      png_set_interlace_handling(png_);
      png_read_update_info(png_, info_);
    });
    const std::size_t row_bytes = png_get_rowbytes(png_, info_);
    std::vector<png_byte> bytes(raster.rows * row_bytes);
    std::vector<png_bytep> rows(raster.rows);
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row] = &bytes[row * row_bytes];
    guarded([&] {
      png_read_image(png_, rows.data());
      png_read_end(png_, nullptr);
    });

    const std::size_t channels = png_get_channels(png_, info_);
    raster.colours = channels < 3 ? 1 : 3;
    raster.has_opacity = channels > raster.colours;
    const bool is_wide = png_get_bit_depth(png_, info_) == 16;
    raster.brightest = is_wide ? UINT16_MAX : UINT8_MAX;
    for (std::size_t k = 0; k < bytes.size(); k += is_wide ? 2 : 1) {
      raster.samples.push_back(static_cast<std::uint16_t>(is_wide ? bytes[k] << 8 | bytes[k + 1] : bytes[k]));
    }
    return raster;
  }

 private:
  template <class Step>
  void guarded(const Step& step) {
    if (setjmp(png_jmpbuf(png_)) != 0) source_.fail("the PNG file is damaged: " + printable(cause_.data()));
    step();
  }

  static void on_error(png_structp png, png_const_charp message) {
    auto& cause = static_cast<PngReader*>(png_get_error_ptr(png))->cause_;
    std::strncpy(cause.data(), message, cause.size() - 1);
    png_longjmp(png, 1);
  }

  static void on_read(png_structp png, png_bytep target, std::size_t length) {
    std::string_view& rest = static_cast<PngReader*>(png_get_io_ptr(png))->rest_;
    if (length > rest.size()) png_error(png, "it is cut short");
    std::memcpy(target, rest.data(), length);
    rest.remove_prefix(length);
  }

  const Source& source_;
  std::string_view rest_;
  std::array<char, 200> cause_{};
  png_structp png_;
  png_infop info_;
};

}  // namespace

Raster read_png(const Source& source) { return PngReader(source).raster(); }

}  // namespace axial::io
