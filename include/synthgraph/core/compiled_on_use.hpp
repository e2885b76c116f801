#pragma once

#include <type_traits>

namespace synthgraph {

/// `template <compiled_on_use = void>` marks a function that is a template only so that
/// its body, and all that it uses, is compiled in the source files that call it and not
/// in every one that includes it. Never name the argument.
///
/// A released function must not gain it, since a template cannot be passed on by its bare
/// name. It stays a plain function, and is defined as the friend of a class that has this
/// mark: such a body also waits for its first call. Keep it to one call, since GCC 12
/// mistakes its local variables for another function's.
template <class Nothing>
concept compiled_on_use = std::is_void_v<Nothing>;

namespace detail {

/// Asking this instantiates the class, which is what makes its friend's body known.
template <class Body>
concept defines_its_friend = std::is_empty_v<Body>;

}  // namespace detail

}  // namespace synthgraph
