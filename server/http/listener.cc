#include "server/http/listener.h"

#include <poll.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <list>
#include <system_error>
#include <thread>
#include <utility>

#include "model/errors/status.h"
#include "server/http/wire.h"

namespace protean::server {
namespace {

using Time = std::chrono::steady_clock;
using std::chrono::milliseconds;

// How long the requests in hand get when the server stops.
constexpr milliseconds kGrace(5'000);
constexpr milliseconds kPeerCheckInterval(100);

class Connection {
 public:
  enum class Phase { kAwaiting, kTransferring, kWorking, kEnded };

  Connection(std::unique_ptr<Socket> socket, const Handler& handler, milliseconds patience)
      : socket_(std::move(socket)), handler_(handler), patience_(patience), wire_(*socket_) {}
  ~Connection() {
    if (thread_.joinable()) thread_.join();
  }

  // With `turned_away`, it only tells the client that the server is full.
  void Start(bool turned_away) {
    turned_away_ = turned_away;
    try {
      thread_ = std::thread([this] { Serve(); });
    } catch (const std::system_error&) {
      phase_ = Phase::kEnded;
    }
  }

  // Closes it if it is in that phase. It cannot then begin to work on a request.
  bool CloseIf(Phase phase) {
    if (!phase_.compare_exchange_strong(phase, Phase::kEnded)) return false;
    socket_->Interrupt();
    return true;
  }
  void TakeNoMore() { last_ = true; }
  void Abandon() { abandoned_ = true; }

  Phase phase() const { return phase_; }
  Time::time_point since() const { return since_; }
  bool turned_away() const { return turned_away_; }

 private:
  bool Enter(Phase next) {
    Phase present = phase_;
    since_ = Time::now();
    socket_->Allow(patience_);
    return present != Phase::kEnded && phase_.compare_exchange_strong(present, next);
  }

  void Serve() {
    try {
      while (Enter(Phase::kAwaiting) && ServeRequest()) {
      }
    } catch (const std::exception&) {
      // Out of memory for a message: the client sees the connection close.
    }
    socket_->Interrupt();
    phase_ = Phase::kEnded;
  }

  // Whether another may follow.
  bool ServeRequest() {
    absl::StatusOr<HttpRequest> request = wire_.ReadHead();
    if (IsLost(request.status()) || !Enter(Phase::kTransferring)) return false;
    const Time::time_point start = Time::now();
    absl::StatusOr<HttpResponse> response =
        request.ok() ? Answer(*request) : absl::StatusOr<HttpResponse>(request.status());
    if (IsLost(response.status()) || !Enter(Phase::kTransferring)) return false;
    if (!response.ok()) response = handler_.Refuse(response.status());
    if (!request.ok()) request = HttpRequest();
    handler_.Finish(*request, *response,
                    std::chrono::ceil<std::chrono::microseconds>(Time::now() - start));

    const bool keep_alive = wire_.reusable() && !last_ && !turned_away_;
    if (!wire_.Write(*response, keep_alive).ok()) return false;
    if (!keep_alive) socket_->Linger();
    return keep_alive;
  }

  absl::StatusOr<HttpResponse> Answer(HttpRequest& request) {
    if (turned_away_) {
      return handler_.Refuse(absl::UnavailableError("the server is full\nhint: try again shortly"));
    }
    std::variant<Admission, HttpResponse> verdict = handler_.Admit(request);
    if (auto* response = std::get_if<HttpResponse>(&verdict)) return std::move(*response);
    const Admission& admission = std::get<Admission>(verdict);
    Spool body;
    absl::Status held;
    const absl::Status received = wire_.ReadBody(
        admission.body_limit, [&](absl::string_view piece) { return held = body.Append(piece); });
    if (!held.ok()) return handler_.Refuse(held);
    PROTEAN_RETURN_IF_ERROR(received);
    PROTEAN_ASSIGN_OR_RETURN(request.body, std::move(body).ToFile("the request"));
    if (!Enter(Phase::kWorking)) return absl::UnavailableError("the connection was closed");
    next_peer_check_ = Time::now() + kPeerCheckInterval;
    try {
      return admission.respond(request, [this] { return IsAbandoned(); });
    } catch (const std::exception& error) {
      return RepositoryFailed("the server failed: ", error.what());
    }
  }

  bool IsAbandoned() {
    if (const Time::time_point now = Time::now(); now >= next_peer_check_.load()) {
      next_peer_check_ = now + kPeerCheckInterval;
      if (socket_->PeerHasClosed()) abandoned_ = true;
    }
    return abandoned_;
  }

  static bool IsLost(const absl::Status& status) {
    return absl::IsUnavailable(status) || absl::IsDeadlineExceeded(status);
  }

  const std::unique_ptr<Socket> socket_;
  const Handler& handler_;
  const milliseconds patience_;
  ServerWire wire_;
  bool turned_away_ = false;
  std::atomic<Phase> phase_ = Phase::kAwaiting;
  std::atomic<Time::time_point> since_ = Time::now();
  std::atomic<Time::time_point> next_peer_check_ = Time::now();
  std::atomic<bool> last_ = false;
  std::atomic<bool> abandoned_ = false;
  std::thread thread_;
};

using Phase = Connection::Phase;
using Connections = std::list<Connection>;

// Closes the connection that has been idle longest or, if none is, the slowest transfer.
bool MakeRoom(Connections& connections, bool turned_away) {
  for (const Phase phase : {Phase::kAwaiting, Phase::kTransferring}) {
    Connection* oldest = nullptr;
    for (Connection& each : connections) {
      if (each.phase() != phase || each.turned_away() != turned_away) continue;
      if (oldest == nullptr || each.since() < oldest->since()) oldest = &each;
    }
    if (oldest != nullptr && oldest->CloseIf(phase)) return true;
  }
  return false;
}

void Reap(Connections& connections) {
  connections.remove_if([](const Connection& each) { return each.phase() == Phase::kEnded; });
}

// Whether there is a place among those who are served, or among those who are turned away.
bool HasRoom(Connections& connections, bool turned_away, size_t limit) {
  const size_t count = std::count_if(connections.begin(), connections.end(), [&](const auto& each) {
    return each.turned_away() == turned_away;
  });
  return count < limit || MakeRoom(connections, turned_away);
}

void Drain(Connections& connections) {
  const Time::time_point deadline = Time::now() + kGrace;
  while (!connections.empty()) {
    for (Connection& connection : connections) {
      connection.TakeNoMore();
      connection.CloseIf(Phase::kAwaiting);
      if (Time::now() < deadline) continue;
      connection.Abandon();
      // The answer to a write that outlasted the grace still gets a moment to go out.
      if (Time::now() > connection.since() + kGrace / 5) connection.CloseIf(Phase::kTransferring);
    }
    Reap(connections);
    if (!connections.empty()) std::this_thread::sleep_for(milliseconds(10));
  }
}

}  // namespace

void ServeConnections(std::unique_ptr<Socket> listening, const Handler& handler,
                      ConnectionLimits limits, int stop_descriptor) {
  constexpr int kReapMilliseconds = 1'000;
  constexpr size_t kMaxTurnedAway = 32;
  Connections connections;
  pollfd watched[] = {{stop_descriptor, POLLIN, 0}, {listening->descriptor(), POLLIN, 0}};
  while (true) {
    const int ready = poll(watched, 2, kReapMilliseconds);
    Reap(connections);
    if (ready <= 0) continue;
    if (watched[0].revents != 0) break;
    std::unique_ptr<Socket> socket = listening->Accept();
    if (socket == nullptr) {
      // Out of file descriptors, most likely, and the listening socket stays ready.
      std::this_thread::sleep_for(milliseconds(10));
      continue;
    }
    const bool turned_away = !HasRoom(connections, false, limits.connections);
    if (turned_away && !HasRoom(connections, true, kMaxTurnedAway)) continue;
    connections.emplace_back(std::move(socket), handler, limits.patience).Start(turned_away);
  }
  listening.reset();
  Drain(connections);
}

}  // namespace protean::server
