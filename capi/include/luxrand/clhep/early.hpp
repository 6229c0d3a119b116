// What the stand-ins for CLHEP's two earliest engines share: they still read the states from before 2005,
// which have no tag. Include <luxrand/clhep.hpp>, not this.
#ifndef LUXRAND_CLHEP_EARLY_HPP
#define LUXRAND_CLHEP_EARLY_HPP

#include <luxrand/clhep/engine.hpp>

namespace luxrand_detail {

// Tag is CLHEP's checksum of the name of Class. A state from before 2005 has OldNumbers numbers.
template <class Class, unsigned long Tag, int OldNumbers>
class clhep_early_engine : public luxrand::HepRandomEngine {
public:
    operator double() override { return flat(); }
    operator float() override { return static_cast<float>(flat()); }

    using luxrand::HepRandomEngine::get;
    using luxrand::HepRandomEngine::getState;

    // As in CLHEP, this checks the tag and getState() does not.
    bool get(const std::vector<unsigned long> &words) override {
        if (words.empty() || (words[0] & 0xffffffff) != Tag)
            return refuse("the vector does not begin with this engine's tag");
        return getState(words);
    }

    std::istream &getState(std::istream &in) override {
        const std::string first = reader(in).word();
        if (!(first == "Uvec" ? read_vector(reader(in)) : read_old(first, in))) in.setstate(std::ios::badbit);
        return in;
    }

protected:
    void restore_file(const char *path) {
        attempt([&] { return read_text(read_file(path)) || refuse(luxrand_error()); });
    }

    // This is out of line, so that a call that succeeds needs no room for the message.
    LUXRAND_OUT_OF_LINE bool refuse(const char *problem) const { return complain(problem); }

private:
    // Reads a state from before 2005, whose first number has been taken. The rest follow, and then the end
    // tag.
    bool read_old(const std::string &first, std::istream &in) {
        std::string text = Class::beginTag() + ' ' + first;
        std::string word;
        for (int i = 0; i < OldNumbers && in >> std::ws >> std::setw(64) >> word; ++i) text += ' ' + word;
        return read_text(text) || refuse(luxrand_error());
    }
};

} // namespace luxrand_detail

#endif
