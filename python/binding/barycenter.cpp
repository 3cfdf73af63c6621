#include "axial/barycenter.hpp"

#include <nanobind/stl/tuple.h>

#include "axial/error.hpp"
#include "binding/numbers.hpp"
#include "binding/waiting.hpp"
#include "io/write/pictures/cloud_picture.hpp"
#include "model/builders/distance.hpp"
#include "model/builders/image.hpp"
#include "model/builders/support.hpp"
#include "solve/line_distance.hpp"

namespace axial::python {
namespace {

/// The dimension, the coordinates and any masses of each.
using GivenClouds = std::vector<std::tuple<std::size_t, CostTable, std::optional<CostTable>>>;
/// The name, the shape and the greys of each.
using GivenImages = std::vector<std::tuple<std::string, Shape, CostTable>>;

/// name_of_masses(k) is what an error message calls the masses of a cloud.
template <class Name>
std::vector<Cloud> clouds_of(const GivenClouds& given, Name name_of_masses) {
  std::vector<Cloud> clouds;
  for (const auto& [dimension, coordinates, masses] : given) {
    clouds.push_back({dimension, coordinates, finite_values(masses, name_of_masses(clouds.size()))});
  }
  return clouds;
}

std::vector<Cloud> clouds_of(const GivenImages& given) {
  std::vector<Cloud> clouds;
  for (const auto& [name, shape, greys] : given) {
    if (shape.empty()) throw InputError(name + " must be an array of greys");
    try {
      clouds.push_back(cloud_of_image(shape, greys));
    } catch (const InputError& error) {
      throw InputError(name + ": " + error.what());
    }
  }
  return clouds;
}

SharedProblem problem_of_clouds(const GivenClouds& given, const std::optional<CostTable>& weights) {
  return wait_for([given, weights](const SolveOptions&) {
    const auto clouds = clouds_of(given, [](std::size_t k) { return "masses[" + std::to_string(k) + "]"; });
    return SharedProblem(barycenter_problem(clouds, finite_values(weights, "weights")));
  });
}

SharedProblem problem_of_images(const GivenImages& given, const std::optional<CostTable>& weights) {
  return wait_for([given, weights](const SolveOptions&) {
    return SharedProblem(barycenter_problem(clouds_of(given), finite_values(weights, "weights")));
  });
}

const char* name_of_pair_masses(std::size_t k) { return k == 0 ? "a" : "b"; }

SharedProblem distance_between(const std::vector<Cloud>& clouds, int power,
                               const std::optional<CostTable>& resolution) {
  DistanceKind kind{power};
  if (resolution) kind.resolution = finite_values(resolution, "resolution").at(0);
  return SharedProblem(distance_problem(clouds, kind, {"x", "y"}));
}

SharedProblem distance_of_clouds(const GivenClouds& given, int power, const std::optional<CostTable>& resolution) {
  return wait_for(
      [=](const SolveOptions&) { return distance_between(clouds_of(given, name_of_pair_masses), power, resolution); });
}

nb::object distance_on_line(const GivenClouds& given, int power, unsigned threads, std::optional<double> time_limit,
                            nb::handle progress) {
  const auto job = [=](const SolveOptions& inner) {
    return line_distance(line_pair(clouds_of(given, name_of_pair_masses), power, {"x", "y"}), inner);
  };
  return fraction(wait_for(job, options_for(threads, time_limit, progress)));
}

SharedProblem distance_of_images(const GivenImages& given, int power, const std::optional<CostTable>& resolution) {
  return wait_for([=](const SolveOptions&) { return distance_between(clouds_of(given), power, resolution); });
}

/// The support of a problem of clouds, whose dimension is theirs.
Cloud support_of(const SharedProblem& clouds, const CostTable& coordinates) {
  return {clouds.value->parts().points.value().dimension, coordinates};
}

CostTable grid_of(const SharedProblem& clouds) {
  return wait_for([clouds](const SolveOptions&) { return grid_around(*clouds.value).coordinates; });
}

SharedProblem on_support(const SharedProblem& clouds, const CostTable& support) {
  return wait_for([=](const SolveOptions&) {
    return SharedProblem(problem_on_support(*clouds.value, support_of(clouds, support)));
  });
}

/// With a support, the certificate is that of `on_support`.
Cloud barycenter_in(const SharedProblem& clouds, const SharedCertificate& certificate,
                    const std::optional<CostTable>& support) {
  return wait_for([clouds, support, claim = certificate.value, &answer = certificate.optimal()](const SolveOptions&) {
    return support ? barycenter_on(support_of(clouds, *support), answer.plan)
                   : barycenter_of(*clouds.value, answer.plan);
  });
}

nb::tuple barycenter(const SharedProblem& clouds, const SharedCertificate& certificate,
                     const std::optional<CostTable>& support) {
  const Cloud cloud = barycenter_in(clouds, certificate, support);
  return nb::make_tuple(
      fractions(cloud.coordinates.size(), [&](std::size_t k) { return fraction(cloud.coordinates.at(k)); }),
      fractions(cloud.masses));
}

std::string picture_on_support(const SharedProblem& clouds, const SharedCertificate& certificate,
                               const CostTable& support, bool are_images) {
  return wait_for([=, cloud = barycenter_in(clouds, certificate, support),
                   cost = certificate.optimal().objective](const SolveOptions&) {
    io::Output out;
    io::write_clouds_svg(out, *clouds.value, cloud, cost, are_images);
    return std::string(out.text());
  });
}

}  // namespace

void bind_barycenter(nb::module_& module) {
  module.def("problem_of_clouds", problem_of_clouds, nb::arg().none(), nb::arg().none());
  module.def("problem_of_images", problem_of_images, nb::arg(), nb::arg().none());
  module.def("distance_of_clouds", distance_of_clouds, nb::arg().none(), nb::arg(), nb::arg().none());
  module.def("distance_on_line", distance_on_line, nb::arg().none(), nb::arg(), nb::arg(), nb::arg().none(),
             nb::arg().none());
  module.def("distance_of_images", distance_of_images, nb::arg(), nb::arg(), nb::arg().none());
  module.def("grid_of", grid_of);
  module.def("on_support", on_support);
  module.def("barycenter", barycenter, nb::arg(), nb::arg(), nb::arg().none());
  module.def("draw_on_support", picture_on_support);
}

}  // namespace axial::python
