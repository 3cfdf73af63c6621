// The one place that includes FLINT. We call only what the manuals of both 2.9 and 3.x describe.
#pragma once

#include <gmpxx.h>

// Since 3.2, FLINT declares its conversions to GMP only if GMP's header came first.
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_mat.h>
#include <flint/ulong_extras.h>
