// The stand-ins for CLHEP's engines report on std::cerr.
#ifndef LUXRAND_TESTS_COMPLAINT_HPP
#define LUXRAND_TESTS_COMPLAINT_HPP

#include <iostream>

#include "check.hpp"

// What `action` writes there.
template <class Action> std::string complaint(Action action) {
    std::ostringstream heard;
    std::streambuf *const usual = std::cerr.rdbuf(heard.rdbuf());
    action();
    std::cerr.rdbuf(usual);
    return heard.str();
}

#endif
