// Clouds from pictures, scans and meshes.
#include <png.h>

#include <bit>

#include "fuzz/problems/wider_transforms.hpp"
#include "io/read/cloud.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

using namespace std::string_literals;
using io::CloudLayout;

class CloudFiles : public testing::Test {
 protected:
  Cloud cloud(const std::string& name, const std::string& bytes, CloudLayout layout = CloudLayout::detect) {
    const ReadOptions options{.on_notice = [&](std::string_view notice) { notices += notice; }};
    return io::read_cloud(io::Source::of(name, bytes), layout, options).cloud;
  }
  std::vector<Cost> coordinates(const std::string& name, const std::string& bytes,
                                CloudLayout layout = CloudLayout::detect) {
    return fuzz::entries_of(cloud(name, bytes, layout).coordinates);
  }

  /// A PNG file of two rows, in one of libpng's PNG_FORMATs.
  template <class Sample>
  static std::string png(png_uint_32 format, const std::vector<Sample>& samples,
                         const std::vector<png_byte>& palette = {}) {
    png_image image{.version = PNG_IMAGE_VERSION,
                    .width = static_cast<png_uint_32>(samples.size() / 2 / PNG_IMAGE_PIXEL_CHANNELS(format)),
                    .height = 2,
                    .format = format,
                    .colormap_entries = static_cast<png_uint_32>(palette.size() / 3)};
    std::string bytes(1000, '\0');
    png_alloc_size_t size = bytes.size();
    EXPECT_NE(png_image_write_to_memory(&image, bytes.data(), &size, 0, samples.data(), 0, palette.data()), 0);
    return bytes.substr(0, size);
  }

  template <class Number>
  static std::string bytes_of(Number number, std::endian order) {
    auto bytes = std::bit_cast<std::array<char, sizeof number>>(number);
    if (order != std::endian::native) std::ranges::reverse(bytes);
    return {bytes.begin(), bytes.end()};
  }

  const std::string ply_start = "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\n";
  std::string notices;
};

TEST_F(CloudFiles, EachMeshGivesItsVertices) {
  const std::vector<Cost> expected{Rational(1, 2), 2, -3, 4, 5, 6};
  for (const auto& [name, text] : std::vector<std::pair<std::string, std::string>>{
           {"a.ply", ply_start + "property float z\nend_header\n0.5 2 -3\n4 5 6"},
           {"-",
            "\xef\xbb\xbfply\r\nformat ascii 1.0\r\ncomment x\r\nelement face 1\r\nproperty list uchar int at\r\n"
            "element vertex 2\r\nproperty double z\r\nproperty uchar red\r\nproperty int y\r\nproperty float x\r\n"
            "end_header\r\n3 0 1 1\r\n-3 9 2 5e-1\r\n6 9 5 4\r\n\r\n"},
           {"a.OBJ", "o thing\nv 0.5 2 -3 1.0\nvn 0 0 1\nvt 1 1\nv 4 5 6# last\nf 1 2 2\n"},
           {"-", "# a mesh\nv 0.5 2 -3 0.1 0.2 0.3\nv 4 5 6 0.1 0.2 0.3\n"},
           {"a.xyz", "0.5 2 -3 0 0 1\n4 5 6 1 0 0\n"},
           {"a.xyz", "0.5 2 -3 9 9 9 255\n4 5 6 9 9 9 255\n"},
           {"a.xyz", "x y z nx ny nz\n0.5 2 -3 0 0 1\n4 5 6 1 0 0\n"}}) {
    EXPECT_EQ(coordinates(name, text), expected) << text;
  }
  EXPECT_THAT(notices, HasSubstr("its first 3 columns are read as the points"));
  EXPECT_EQ(cloud("a.xyz", "0.5 2 -3 0 0 1\n4 5 6 1 0 0\n", CloudLayout::points).dimension, 6);
}

TEST_F(CloudFiles, BinaryPlyHasEitherByteOrder) {
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    const std::string header =
        "ply\nformat binary_"s + (order == std::endian::big ? "big" : "little") +
        "_endian 1.0\nelement vertex 1\nproperty float x\nproperty list uint16 int8 marks\nproperty short y\n"
        "property double z\nend_header\n";
    const std::string start = header + bytes_of(0.25F, order) + bytes_of(std::uint16_t{2}, order) + "\r\n" +
                              bytes_of(std::int16_t{-300}, order);
    EXPECT_EQ(coordinates("a.ply", start + bytes_of(0.1, order)),
              (std::vector<Cost>{Rational(1, 4), -300, Rational(0.1)}));
    EXPECT_THAT(refusal([&] { cloud("a.ply", start); }), HasSubstr("ends after 0 of the 1 items"));
    EXPECT_THAT(refusal([&] { cloud("a.ply", start + bytes_of(std::nan(""), order)); }),
                HasSubstr("vertex 0: its z is not finite"));
  }
}

TEST_F(CloudFiles, EachGreyPictureGivesItsPixels) {
  for (const std::string& bytes :
       {"P2\n# two rows\n3 2 255\n0 0 7\n21 0 0\n"s, "P5 3 2 255\n\0\0\7\25\0\0"s,
        "P5 3 2 1000\r\n\0\0\0\0\0\7\0\25\0\0\0\0"s, "P3 3 2 21 0 0 0 0 0 0 7 7 7 21 21 21 0 0 0 0 0 0"s,
        png<png_byte>(PNG_FORMAT_GRAY, {0, 0, 7, 21, 0, 0}),
        png<png_uint_16>(PNG_FORMAT_LINEAR_Y, {0, 0, 700, 2100, 0, 0}),
        png<png_byte>(PNG_FORMAT_GA, {9, 0, 0, 255, 6, 100, 9, 200, 0, 0, 0, 0}),
        png<png_byte>(PNG_FORMAT_RGB_COLORMAP, {2, 2, 0, 1, 2, 2}, {7, 7, 7, 21, 21, 21, 0, 0, 0})}) {
    const Cloud read = cloud("a", bytes);
    EXPECT_EQ(fuzz::entries_of(read.coordinates), (std::vector<Cost>{0, 2, 1, 0})) << bytes;
    EXPECT_EQ(3 * read.masses.at(0), read.masses.at(1)) << bytes;
  }
  EXPECT_EQ(notices, "");
  EXPECT_EQ(coordinates("a.csv", "P2\n3\n4\n"), (std::vector<Cost>{3, 4}));  // a column of that name
  cloud("a.pgm", "P2 3 1 9 9 0 9");
  EXPECT_THAT(notices, HasSubstr("white is mass"));
}

TEST_F(CloudFiles, APictureInColourIsReadOnlyAsAsked) {
  const std::string bytes = png<png_byte>(PNG_FORMAT_RGB, {9, 0, 0, 0, 9, 0, 9, 0, 0, 0, 0, 0});
  EXPECT_THAT(refusal([&] { cloud("a.png", bytes); }), HasSubstr("say --as image for its brightness"));
  EXPECT_EQ(cloud("a.png", bytes, CloudLayout::image).masses, (std::vector<Rational>{9 * 299, 9 * 587, 9 * 299}));
  EXPECT_EQ(coordinates("a.png", bytes, CloudLayout::colours), (std::vector<Cost>{0, 0, 0, 0, 9, 0, 9, 0, 0}));
  EXPECT_EQ(cloud("a.png", bytes, CloudLayout::colours).masses, (std::vector<Rational>{1, 1, 2}));
}

TEST_F(CloudFiles, ADamagedPngIsRefused) {
  const std::string bytes = png<png_byte>(PNG_FORMAT_GRAY, {0, 0, 7, 21, 0, 0});
  for (std::size_t length = 4; length < bytes.size(); ++length) {
    EXPECT_THAT(refusal([&] { cloud("a.png", bytes.substr(0, length)); }), HasSubstr("a.png: the PNG file is damaged"));
  }
  const std::string animation = "\0\0\0\10acTL\0\0\0\2\0\0\0\0\xf3\x8d\x93\x70"s;
  EXPECT_THAT(refusal([&] { cloud("a.png", std::string(bytes).insert(bytes.find("IDAT") - 4, animation)); }),
              HasSubstr("is an animation"));
  std::string changed = bytes;
  changed[bytes.find("IDAT") + 8] ^= 1;
  EXPECT_THAT(refusal([&] { cloud("a.png", changed); }), HasSubstr("the PNG file is damaged"));
}

TEST_F(CloudFiles, ErrorsNameThePlace) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {ply_start, "no line \"end_header\""},
           {ply_start + "end_header\n1 2\n", "ends after 1 of the 2 items"},
           {ply_start + "end_header\n1 2\n3 4\n5 6\n", "more data than its header lists"},
           {ply_start + "end_header\n1 2\n3 4 5\n", "line 8: there are 3 numbers"},
           {ply_start + "end_header\n1 2\n3 nan\n", "line 8: "},
           {ply_start + "property real z\nend_header\n", "line 6: \"real\" is no type"},
           {ply_start + "property float y\nend_header\n", "must have one number \"y\""},
           {"ply\nformat ascii 1.0\nelement vertex 99999999999\nend_header\n", "past the limit"},
           {"v 1 2 3\nv 1 2\n", "line 2: a vertex needs three coordinates"},
           {"mtllib a.mtl\n", "there are no vertices"},
           {"P2 2 1 9\n3 10\n", "line 2, column 3: a pixel must be a whole number from 0 to 9"},
           {"P2 2 1 9\n3\n", "ends where a pixel should be"},
           {"P2 2 1 9\n3 4 5\n", "goes on after its 1x2 pixels"},
           {"P5 2 1 9\n\3\20", "pixel (0, 1) has the value 16"},
           {"P5 2 2 9\n\3", "need 4 bytes"},
           {"P5 100000 100000 9\n", "past the limit of 25000000 pixels"},
           {"P2 1 1 9 0", "every pixel is 0"},
           {"\xff\xd8\xff\xe0", "a picture in JPEG"}}) {
    EXPECT_THAT(refusal([&, &text = text] { cloud("a", text); }), HasSubstr(message)) << text;
  }
}

}  // namespace
}  // namespace axial::test
