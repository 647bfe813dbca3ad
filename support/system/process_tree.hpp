#pragma once

#include <sys/types.h>

#include <cstdint>
#include <vector>

// linux/ and posix/ each define these. POSIX cannot list processes, so its twin knows only process groups.
namespace optbench {

/// Whether this system can adopt, list and measure other processes.
bool can_watch_processes();

/// Makes this process the parent of its descendants' orphans, or no longer. Returns whether it was.
bool adopt_orphans(bool adopts);

/// This process gets the signal when its parent ends.
void signal_when_parent_ends(int signal);

/// Marks this process as a worker, and all that it will ever start as the worker's. It adopts their orphans.
void become_root_of_tree();

/// The children of this process that are the worker's: itself, and what it has left behind.
std::vector<pid_t> children_owned_by(pid_t worker);
/// Those, and all their descendants.
std::vector<pid_t> processes_of(pid_t worker);

/// Kills every descendant of a worker, from within it. It is safe in a signal handler.
void end_own_descendants();

/// Whether the processes keep more than so many bytes resident. Files, and pages inherited from this process,
/// are free; a page that several share counts once.
bool hold_more_than(const std::vector<pid_t>& processes, std::int64_t bytes);

/// The processor time of the processes, and of the children that they have waited for.
double processor_seconds_of(const std::vector<pid_t>& processes);

/// This process's memory so far, in bytes.
struct MemoryHistory {
  std::int64_t peak = 0;     ///< The most that was resident, mapped files included.
  std::int64_t touched = 0;  ///< A page for each fault that was not a write to a file.
};
MemoryHistory own_memory_history();
/// The bytes of files and shared memory that it has resident now.
std::int64_t own_file_bytes();

}  // namespace optbench
