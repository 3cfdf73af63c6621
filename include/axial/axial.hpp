// Axial: exact, certified solutions of the multi-index transportation problem with axial sums.
#pragma once

#include "axial/analysis.hpp"
#include "axial/assignment.hpp"
#include "axial/barycenter.hpp"
#include "axial/bounds.hpp"
#include "axial/certificate.hpp"
#include "axial/check.hpp"
#include "axial/error.hpp"
#include "axial/io.hpp"
#include "axial/multistage.hpp"
#include "axial/problem.hpp"
#include "axial/solve.hpp"
#include "axial/theorems.hpp"
#include "axial/trace.hpp"
#include "axial/transport.hpp"
#include "axial/vertices.hpp"
