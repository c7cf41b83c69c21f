#include "output.hpp"

#include "failure.hpp"

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <utility>

#include <sys/stat.h>
#include <unistd.h>

namespace invert {
namespace {

namespace fs = std::filesystem;

std::atomic<const char*> unfinished{nullptr};

extern "C" void remove_unfinished(int signal) {
  if (const char* const path = unfinished.load()) {
    unlink(path);
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void catch_signals() {
  for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU}) {
    if (std::signal(signal, remove_unfinished) == SIG_IGN) {
      std::signal(signal, SIG_IGN); // as under nohup
    }
  }
  std::signal(SIGXFSZ, SIG_IGN); // a limit on file size becomes an ordinary write error
}

bool is_same_file(const struct stat& known, std::FILE* file) {
  struct stat other {};
  return fstat(fileno(file), &other) == 0 && other.st_dev == known.st_dev &&
         other.st_ino == known.st_ino;
}

/// Renaming over a symbolic link would replace the link, not the file that it names.
fs::path behind_links(fs::path path) {
  std::error_code ignored;
  while (fs::is_symlink(path, ignored)) {
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

unsigned new_file_permissions() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666U & ~mask;
}

} // namespace

output::output(const std::string& name, std::FILE* input)
    : name_(name == "-" ? "standard output" : name) {
  struct stat old {};
  const bool exists = (name == "-" ? fstat(STDOUT_FILENO, &old) : stat(name.c_str(), &old)) == 0;
  if (!exists && errno != ENOENT) {
    cannot("write", name_);
  }
  if (exists && S_ISREG(old.st_mode) && is_same_file(old, input)) {
    throw failure(exit_code::usage, name_ + " is the input file; choose another output");
  }
  if (exists && is_same_file(old, stdout)) {
    file_ = stdout;
  } else if (exists && !S_ISREG(old.st_mode)) {
    file_ = std::fopen(name.c_str(), "w");
  } else if (!exists || access(name.c_str(), W_OK) == 0) {
    open_temporary(exists ? old.st_mode & 0777U : new_file_permissions());
  }
  if (file_ == nullptr) {
    cannot("write", name_);
  }
}

void output::open_temporary(unsigned permissions) {
  const fs::path target = behind_links(name_);
  target_ = target;
  temporary_ = target.parent_path() / ".invert-XXXXXX";
  catch_signals();
  unfinished = temporary_.c_str();
  const int descriptor = mkstemp(temporary_.data());
  file_ = descriptor < 0 ? nullptr : fdopen(descriptor, "w");
  if (file_ != nullptr) {
    fchmod(descriptor, static_cast<mode_t>(permissions)); // some file systems have none to set
    return;
  }
  if (descriptor >= 0) {
    close(descriptor);
    unlink(temporary_.c_str());
  }
  unfinished = nullptr;
}

output::~output() {
  if (file_ != nullptr && !is_standard()) {
    std::fclose(file_);
  }
  if (unfinished != nullptr) {
    unlink(temporary_.c_str());
    unfinished = nullptr;
  }
}

void output::write(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), file_) != text.size()) {
    cannot("write", name_);
  }
}

void output::commit() {
  if (std::fflush(file_) != 0) {
    cannot("write", name_);
  }
  if (!temporary_.empty()) {
    if (fsync(fileno(file_)) != 0 || std::fclose(std::exchange(file_, nullptr)) != 0 ||
        std::rename(temporary_.c_str(), target_.c_str()) != 0) {
      cannot("write", name_);
    }
    unfinished = nullptr;
  }
}

void flush_standard_output() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    cannot("write", "standard output");
  }
}

} // namespace invert
