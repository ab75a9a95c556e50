// The polynomial families. One of constant degree is expanded; any other becomes a multiple of a
// Jacobi factor. A negative degree gives zero.
#pragma once

#include "proof/kernel/context.hpp"
#include "proof/kernel/value.hpp"

namespace petrov::proof {

/// P(n,a,b,y)
Value jacobi(Context& context, const RationalFunction& n, const RationalFunction& a,
             const RationalFunction& b, const Value& y);
/// P(n,a,b,y) / P(n,a,b,1)
Value normalized_jacobi(Context& context, const RationalFunction& n, const RationalFunction& a,
                        const RationalFunction& b, const Value& y);
/// J(n,l,m,y)
Value generalized_jacobi(Context& context, const RationalFunction& n, const RationalFunction& l,
                         const RationalFunction& m, const Value& y);
/// C(n,l,y)
Value gegenbauer(Context& context, const RationalFunction& n, const RationalFunction& l,
                 const Value& y);

/// The coefficient of ((y-1)/2)^t in a Jacobi factor of argument y, for an integer t >= 0.
Value jacobi_coefficient(Context& context, const Jacobi& p, const RationalFunction& t);

}  // namespace petrov::proof
