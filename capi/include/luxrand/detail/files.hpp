// Saved states in files. Not for direct use.
#ifndef LUXRAND_DETAIL_FILES_HPP
#define LUXRAND_DETAIL_FILES_HPP

#include <luxrand.hpp>

#include <cerrno>
#include <cstring>
#include <fstream>

namespace luxrand_detail {

inline luxrand::error file_error(const char *verb, const char *path) {
    return luxrand::error(std::string("cannot ") + verb + ' ' + path + ": " + std::strerror(errno));
}

// Stops just past the longest state, so that the library refuses an endless file.
inline std::string read_file(const char *path) {
    if (!path) throw luxrand::error("the file name is null");
    std::ifstream in(path, std::ios::binary);
    std::string text;
    char piece[4096];
    while (in && text.size() <= longest_state) {
        in.read(piece, sizeof piece);
        text.append(piece, static_cast<std::size_t>(in.gcount()));
    }
    if (!in && !in.eof()) throw file_error("read", path);
    return text;
}

inline void write_file(const char *path, const std::string &text) {
    if (!path) throw luxrand::error("the file name is null");
    std::ofstream out(path, std::ios::binary);
    write_text(out, text);
    out.close();
    if (!out) throw file_error("write", path);
}

} // namespace luxrand_detail

#endif
