// Killed writers, competing processes and flipped bytes.

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <random>
#include <thread>

#include "absl/strings/match.h"
#include "absl/strings/str_format.h"
#include "repo/maintenance/copies.h"
#include "repo/maintenance/rebuild.h"
#include "repo/maintenance/verify.h"
#include "repo/testing/counter.h"

namespace protean::repo {
namespace {

namespace fs = std::filesystem;

// The highest commit that any of several processes saw acknowledged.
class Acknowledged {
 public:
  Acknowledged()
      : number_(new (mmap(nullptr, sizeof(*number_), PROT_READ | PROT_WRITE,
                          MAP_SHARED | MAP_ANONYMOUS, -1, 0)) std::atomic<uint64_t>(1)) {}
  ~Acknowledged() { munmap(number_, sizeof(*number_)); }

  CommitId get() const { return {*number_}; }
  void Raise(CommitId commit) {
    uint64_t seen = *number_;
    while (seen < commit.number && !number_->compare_exchange_weak(seen, commit.number)) continue;
  }

 private:
  std::atomic<uint64_t>* number_;
};

pid_t Spawn(const std::function<absl::Status()>& work) {
  const pid_t child = fork();
  if (child != 0) return child;
  const absl::Status status = work();
  if (!status.ok()) std::cerr << status << "\n";
  _exit(status.ok() ? 0 : 1);
}

int Wait(pid_t child) {
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

std::vector<std::string> FilesIn(const Folder& folder) {
  std::vector<std::string> files;
  for (const auto& entry : fs::recursive_directory_iterator(folder.path())) {
    if (entry.is_regular_file()) files.push_back(fs::relative(entry.path(), folder.path()));
  }
  return files;
}

TEST(Durability, KilledWritersLoseNothingAcknowledged) {
  const Scratch scratch;
  const Folder folder = MakeCounter(scratch / "live", 0);
  Acknowledged acknowledged;
  std::mt19937 random(1);
  for (int round = Rounds(60, 1500); round > 0; --round) {
    const CommitId before = acknowledged.get();
    const pid_t writer = Spawn([&]() -> absl::Status {
      for (Site site(folder, kShortLag);;) {
        PROTEAN_ASSIGN_OR_RETURN(const CommitId head, CountOn(site));
        acknowledged.Raise(head);
      }
    });
    // Every other writer is let get going first, however busy the machine is.
    for (int i = 0; round % 2 == 0 && acknowledged.get() == before && i < 50'000; ++i) usleep(200);
    usleep(random() % 8000);
    kill(writer, SIGKILL);
    ASSERT_TRUE(WIFSIGNALED(Wait(writer)));
    const CommitId head = Must(ReadCounter(folder, 10));
    ASSERT_GE(head, acknowledged.get());
    ASSERT_LE(head.number, acknowledged.get().number + 2);
    acknowledged.Raise(head);
  }
  EXPECT_GT(acknowledged.get().number, 60);
  EXPECT_EQ(Must(Verify(folder, "", {})).head.commit, acknowledged.get());
  // What killed writers left behind goes when the index is next saved in full.
  Site survivor(folder, kShortLag);
  for (int i = 0; i < 20; ++i) Must(CountOn(survivor));
  EXPECT_LT(FilesIn(folder).size(), 20);
}

// Half the processes stay open, as servers do, and half open the store anew, as commands do.
absl::Status WriteAndRead(const Folder& folder, bool stays_open, int appends,
                          Acknowledged& acknowledged) {
  auto site = std::make_unique<Site>(folder, kShortLag);
  for (int step = 0; step < 3 * appends; ++step) {
    if (!stays_open) site = std::make_unique<Site>(folder, kShortLag);
    const CommitId least = acknowledged.get();
    PROTEAN_ASSIGN_OR_RETURN(const CommitId head,
                             step % 3 == 0 ? CountOn(*site) : ReadCounter(*site, 5));
    if (head < least) return absl::InternalError("a stale state");
    acknowledged.Raise(head);
  }
  return absl::OkStatus();
}

TEST(Durability, EightProcessesWriteAndReadWhileBackupsAreMade) {
  const Scratch scratch;
  const Folder folder = MakeCounter(scratch / "live", 0);
  const int appends = Rounds(10, 150);
  Acknowledged acknowledged;
  std::vector<pid_t> children;
  for (int i = 0; i < 8; ++i) {
    children.push_back(Spawn([&] { return WriteAndRead(folder, i < 4, appends, acknowledged); }));
  }
  const Folder backup(scratch / "backup");
  for (int i = 0; i < appends; ++i) {
    const CommitId least = acknowledged.get();
    EXPECT_GE(Must(BackUp(folder, backup, {}, {})).commit, least);
    EXPECT_GE(Must(ReadCounter(backup, 5)), least);
    EXPECT_EQ(i % 4 == 0 ? RebuildIndex(folder, {}) : Verify(folder, "", {}).status(),
              absl::OkStatus());
  }
  for (const pid_t child : children) EXPECT_EQ(Wait(child), 0);
  EXPECT_EQ(Must(Verify(folder, "", {})).head.commit.number, 1 + 2 * 8 * appends);
}

TEST(Durability, ThreadsShareOneStore) {
  const Scratch scratch;
  Site site(MakeCounter(scratch / "live", 0), kShortLag);
  const auto early = Must(site.Read());
  std::vector<std::thread> threads;
  for (int i = 0; i < 4; ++i) {
    threads.emplace_back([&] {
      for (int step = 0; step < 10; ++step) {
        const CommitId written = Must(CountOn(site));
        EXPECT_GE(Must(ReadCounter(site, 5)), written);
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  EXPECT_EQ(Must(ReadCounter(site)).number, 81);
  EXPECT_TRUE(Must(early->CommitsOf("left")).empty());
}

// Either the whole history reads right, or the error names the damaged file or its index. What
// verify passes reads right, it passes no damage to the log, and all else can be rebuilt.
void ExpectRightOrNamed(const Folder& folder, const std::string& file, const Position& head) {
  const auto names_it = [&](const absl::Status& status) {
    const std::string name = file.substr(0, file.find('/'));
    return absl::IsDataLoss(status) &&
           absl::StrContains(status.message(), folder.path() + "/" + name);
  };
  const absl::Status verified = Verify(folder, "", {}).status();
  EXPECT_TRUE(verified.ok() ? absl::StrContains(file, "/") : names_it(verified)) << verified;
  const absl::StatusOr<CommitId> read = ReadCounter(folder);
  EXPECT_TRUE(read.ok() ? *read == head.commit : names_it(read.status()) && !verified.ok())
      << read.status();
  if (file == "log" || verified.ok()) return;
  Must(MendHead(folder));
  ASSERT_OK(RebuildIndex(folder, {}));
  EXPECT_EQ(Must(Verify(folder, "", {})).head, head);
}

TEST(Durability, DamageAnywhereGivesTheRightAnswerOrIsNamed) {
  const Scratch scratch;
  const Folder sound = MakeCounter(scratch / "sound", 6);
  const Position head = Must(sound.ReadHead());
  const Folder copy(scratch / "copy");
  std::mt19937 random(1);
  for (const std::string& file : FilesIn(sound)) {
    const std::string content = ContentOf(sound.path() + "/" + file);
    const auto try_with = [&](const std::optional<std::string>& damaged, const std::string& how) {
      SCOPED_TRACE(file + " " + how);
      fs::remove_all(copy.path());
      fs::copy(sound.path(), copy.path(), fs::copy_options::recursive);
      fs::remove(copy.path() + "/" + file);
      if (damaged) SetContent(copy.path() + "/" + file, *damaged);
      ExpectRightOrNamed(copy, file, head);
    };
    try_with(std::nullopt, "removed");
    // RocksDB only writes its OPTIONS files.
    const size_t places = absl::StrContains(file, "OPTIONS") ? 1 : Rounds(16, 1'000'000);
    const size_t stride = std::max<size_t>(1, content.size() / places);
    for (size_t at = random() % stride; at < content.size(); at += stride) {
      std::string flipped = content;
      flipped[at] = static_cast<char>(flipped[at] ^ (1 << random() % 8));
      try_with(flipped, absl::StrCat("flipped at ", at));
      if (random() % 4 == 0) try_with(content.substr(0, at), absl::StrCat("cut at ", at));
    }
  }
}

TEST(Durability, LogCutAtACommitIsNotAShorterHistory) {
  const Scratch scratch;
  const Folder folder = MakeCounter(scratch / "live", 0);
  const Position earlier = Must(folder.ReadHead());
  Must(CountOn(*Must(Store::Open(folder.path()))));
  fs::resize_file(folder.log_path(), earlier.offset);
  EXPECT_TRUE(absl::IsDataLoss(ReadCounter(folder).status()));
  EXPECT_FALSE(Must(MendHead(folder)));
  EXPECT_TRUE(absl::IsDataLoss(RebuildIndex(folder, {})));
}

TEST(Durability, VerifyFindsAnEntryThatTheLogDoesNotImply) {
  const Scratch scratch;
  const Folder folder = MakeCounter(scratch / "live", 2);
  repo::Run forged;
  forged.Add(KeyIn(Space::kReferrers, "left").Byte(0).bytes(), Packer().Name("right").bytes());
  ASSERT_OK(Tables::Add(folder.index_path(), forged,
                        [&] { return folder.TakeGate(File::Lock::kExclusive); }));
  EXPECT_TRUE(absl::StrContains(Verify(folder, "", {}).status().message(), "follow from the log"));
}

TEST(Durability, RewrittenRecordBreaksTheChainThoughItsChecksumIsRight) {
  const Scratch scratch;
  const Folder folder = MakeCounter(scratch / "live", 1);
  const File log = Must(File::Open(folder.log_path(), File::Mode::kRead));
  Position head = Must(folder.ReadHead());
  for (const char* word : {"Part", "c2", "c3"}) {
    std::string forged(kLogSignature);
    for (uint64_t offset = forged.size(); offset < head.offset;) {
      Block block = Must(ReadBlock(log, offset));
      if (const size_t at = block.content.rfind(word); at != std::string::npos)
        block.content[at] = 'X';
      ASSERT_OK(PackBlock(block.kind, block.content, forged));
      offset = block.end;
    }
    const Folder copy(scratch / word);
    fs::create_directory(copy.path());
    SetContent(copy.log_path(), forged);
    SetContent(copy.head_path(), FormatHead({head.commit, forged.size(), head.hash}));
    EXPECT_TRUE(absl::IsDataLoss(Verify(copy, "", {}).status())) << word;
  }
}

TEST(Durability, NewerFormatIsRefusedAndNotMended) {
  const Scratch scratch;
  const Folder folder = MakeCounter(scratch / "live", 0);
  const std::string lines = "Protean format 3\nanything\n";
  SetContent(folder.head_path(), absl::StrFormat("%scheck %08x\n", lines, Checksum(lines)));
  EXPECT_FALSE(Must(MendHead(folder)));
  EXPECT_TRUE(absl::StrContains(ReadCounter(folder).status().message(), "newer Protean"));
}

}  // namespace
}  // namespace protean::repo
