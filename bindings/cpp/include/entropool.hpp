// entropool for C++17. entropool.h documents what each call returns and costs.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_HPP
#define ENTROPOOL_HPP

#include "entropool/algorithms.hpp"
#include "entropool/cursor.hpp"
#include "entropool/urn.hpp"

#endif
