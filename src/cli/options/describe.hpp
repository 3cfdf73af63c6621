// Each overload of `describe` gives one subcommand its options and its examples. The options fill in the command.
#pragma once

#include "cli/options/values.hpp"

namespace axial::cli {

// solving.cpp
void describe(CLI::App& app, Solve& solve);
void describe(CLI::App& app, Explain& explain);
void describe(CLI::App& app, SweepCommand& sweep);
void describe(CLI::App& app, Certify& certify);
void describe(CLI::App& app, Distance& request);
void describe(CLI::App& app, Barycenter& request);
void describe(CLI::App& app, Bounds& request);
void describe(CLI::App& app, Check& check);
void describe(CLI::App& app, Export& request);
void describe(CLI::App& app, Plot& plot);

// laboratory.cpp
void describe(CLI::App& app, Theorems& theorems);
void describe(CLI::App& app, Fuzz& request);
void describe(CLI::App& app, VerticesCommand& request);
void describe(CLI::App& app, Generate& generate);

}  // namespace axial::cli
