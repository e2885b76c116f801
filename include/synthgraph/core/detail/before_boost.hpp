#pragma once

#include <boost/config.hpp>

// Older versions of Boost take libc++ to have `std::unary_function`, which it has
// dropped. Boost.Graph then does not compile, so this comes before it.
#if defined(_LIBCPP_VERSION) && !defined(BOOST_NO_CXX98_FUNCTION_BASE)
#define BOOST_NO_CXX98_FUNCTION_BASE
#endif
