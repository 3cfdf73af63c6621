#include <axial/axial.hpp>
#include <iostream>

int main() {
  const axial::Problem problem({{1, 1}, {1, 1}, {1, 1}},   // the marginals of three axes
                               {1, 5, 5, 2, 5, 3, 3, 5});  // the costs, last index fastest
  const axial::Solution solution = axial::solve(problem);
  if (const auto* answer = std::get_if<axial::Optimal>(&solution.certificate)) {
    std::cout << answer->objective << '\n';  // 9/2
  }
}
