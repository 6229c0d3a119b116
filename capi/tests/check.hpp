// What the tests in C++ share.
#ifndef LUXRAND_TESTS_CHECK_HPP
#define LUXRAND_TESTS_CHECK_HPP

#include <luxrand.hpp>

#include <sstream>

#include "check.h"

template <class Engine> std::string text_of(const Engine &engine) {
    std::ostringstream out;
    out << engine;
    return out.str();
}

template <class Engine> bool read_into(Engine &engine, const std::string &text) {
    std::istringstream in(text);
    return bool(in >> engine);
}

template <class Action> bool refused(Action action) {
    try {
        action();
        return false;
    } catch (const luxrand::error &) {
        return true;
    }
}

#endif
