// As much of ROOT as <luxrand/root.hpp> and its test touch. clhep.cmake gives this ROOT's file names.
#ifndef LUXRAND_TESTS_MOCKS_ROOT_HPP
#define LUXRAND_TESTS_MOCKS_ROOT_HPP

#include <cstdarg>
#include <cstdio>
#include <string>

using Int_t = int;
using UInt_t = unsigned int;
using ULong_t = unsigned long;
using ULong64_t = unsigned long long;
using Float_t = float;
using Double_t = double;

constexpr int kWarning = 2000, kError = 3000;
inline void (*error_handler)(int level, bool abort, const char *location, const char *message);
inline void SetErrorHandler(decltype(error_handler) handler) { error_handler = handler; }

struct TBuffer {};

class TObject {
public:
    virtual ~TObject() = default;
    virtual TObject *Clone(const char *name = "") const = 0;
    virtual void Streamer(TBuffer &) {}

    template <class... Values> void Warning(const char *method, const char *format, Values... values) const {
        report(kWarning, method, format, values...);
    }
    template <class... Values> void Error(const char *method, const char *format, Values... values) const {
        report(kError, method, format, values...);
    }

private:
    static void report(int level, const char *method, const char *format, ...) {
        char message[1024];
        std::va_list values;
        va_start(values, format);
        std::vsnprintf(message, sizeof message, format, values);
        va_end(values);
        error_handler(level, false, method, message);
    }
};

struct TMemFile {
    TMemFile(const char *, const char *) {}
    void WriteTObject(TObject *object) {
        TBuffer buffer;
        object->Streamer(buffer);
    }
};

class TRandom : public TObject {
public:
    const char *GetName() const { return name_.c_str(); }
    void SetName(const char *name) { name_ = name; }
    void SetTitle(const char *) {}

    virtual UInt_t GetSeed() const { return fSeed; }
    virtual void SetSeed(ULong_t seed = 0) = 0;
    virtual Double_t Rndm() = 0;
    virtual Double_t Rndm(Int_t) { return Rndm(); }
    virtual void RndmArray(Int_t n, Float_t *array) = 0;
    virtual void RndmArray(Int_t n, Double_t *array) = 0;
    virtual void ReadRandom(const char *path) = 0;
    virtual void WriteRandom(const char *path) const = 0;

protected:
    UInt_t fSeed = 65539;

private:
    std::string name_;
};

// Only the first seed of the table is ROOT's.
struct TRandom1 {
    static void GetTableSeeds(UInt_t *seeds, Int_t index) {
        seeds[0] = 9876 + index, seeds[1] = 54321 + index;
    }
};

#endif
