#include "server/http/wire.h"

#include <algorithm>
#include <boost/beast/core/buffers_to_string.hpp>
#include <boost/beast/http/parser.hpp>
#include <cstdint>
#include <ctime>
#include <iomanip>
#include <limits>
#include <locale>
#include <optional>
#include <sstream>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "model/errors/status.h"

namespace protean::server {
namespace {

namespace http = boost::beast::http;

constexpr uint32_t kMaxHeadBytes = 60 << 10;
constexpr size_t kPieceBytes = 64 << 10;

// A body of which Beast keeps only what came since the caller last cleared it. Unlike string_body,
// it sets no memory aside for the length that the head announces.
struct PassingBody {
  using value_type = std::string;

  // NOLINTBEGIN(readability-identifier-naming): Beast's names.
  struct reader {
    template <typename Head>
    reader(Head& /*head*/, std::string& body) : bytes(body) {}

    static void init(const boost::optional<uint64_t>& /*length*/, boost::beast::error_code& error) {
      error = {};
    }
    template <typename Buffers>
    size_t put(const Buffers& buffers, boost::beast::error_code& error) {
      error = {};
      bytes += boost::beast::buffers_to_string(buffers);
      return boost::asio::buffer_size(buffers);
    }
    static void finish(boost::beast::error_code& error) { error = {}; }

    std::string& bytes;
  };
  // NOLINTEND(readability-identifier-naming)
};

template <bool kIsRequest>
using Parser = http::parser<kIsRequest, PassingBody>;

// Holds what has arrived and is not parsed yet.
class Input {
 public:
  explicit Input(Channel& channel) : channel_(channel) {}

  // Gives the parser its next piece: the head, or some of the body.
  template <bool kIsRequest>
  absl::Status Advance(Parser<kIsRequest>& parser) {
    while (true) {
      boost::beast::error_code error = http::error::need_more;
      if (!pending_.empty()) {
        const boost::asio::const_buffer buffer(pending_.data(), pending_.size());
        const size_t parsed = parser.put(buffer, error);
        pending_.erase(0, parsed);
        if (error == http::error::need_more && parsed > 0) error = {};
      }
      if (!error) return absl::OkStatus();
      if (error == http::error::header_limit || pending_.size() > kMaxHeadBytes) {
        return absl::OutOfRangeError(
            "the address and the headers are too long\nhint: send the arguments in a JSON body");
      }
      if (error != http::error::need_more) return BadInput("this is not HTTP: ", error.message());

      char piece[kPieceBytes];
      PROTEAN_ASSIGN_OR_RETURN(const size_t received, channel_.Receive(piece, sizeof piece));
      pending_.append(piece, received);
      if (received > 0) continue;
      if (!parser.is_header_done() || !parser.need_eof()) {
        return absl::UnavailableError("the connection was closed");
      }
      parser.put_eof(error);
      return absl::OkStatus();
    }
  }

 private:
  Channel& channel_;
  std::string pending_;
};

template <bool kIsRequest>
absl::Status ReadHead(Input& input, Parser<kIsRequest>& parser, Fields& headers) {
  parser.header_limit(kMaxHeadBytes);
  // The caller sets the limit once it knows what the request is for.
  parser.body_limit(std::numeric_limits<uint64_t>::max());
  while (!parser.is_header_done()) PROTEAN_RETURN_IF_ERROR(input.Advance(parser));
  for (const auto& field : parser.get()) headers.emplace_back(field.name_string(), field.value());
  return absl::OkStatus();
}

template <bool kIsRequest>
absl::Status ReadBody(Input& input, Parser<kIsRequest>& parser, const ByteSink& sink) {
  parser.eager(true);
  while (!parser.is_done()) {
    PROTEAN_RETURN_IF_ERROR(input.Advance(parser));
    PROTEAN_RETURN_IF_ERROR(sink(parser.get().body()));
    parser.get().body().clear();
  }
  return absl::OkStatus();
}

// A proxy could disagree with us on where a request with any other coding ends.
absl::Status CheckFraming(const Parser<true>& parser) {
  const auto& head = parser.get();
  const size_t codings = head.count(http::field::transfer_encoding);
  if (codings == 0) return absl::OkStatus();
  if (codings == 1 && head.version() == 11 && head.count(http::field::content_length) == 0 &&
      boost::beast::iequals(head[http::field::transfer_encoding], "chunked")) {
    return absl::OkStatus();
  }
  return BadInput("a body needs either a Content-Length or `Transfer-Encoding: chunked`");
}

// The target may be a whole address, whose host then counts in place of the header (RFC 9112).
void SplitAbsoluteTarget(HttpRequest& request) {
  std::string& target = request.target;
  if (!absl::StartsWithIgnoreCase(target, "http://") &&
      !absl::StartsWithIgnoreCase(target, "https://")) {
    return;
  }
  const size_t host = target.find("//") + 2;
  const size_t path = std::min(target.find_first_of("/?", host), target.size());
  for (auto& [name, value] : request.headers) {
    if (absl::EqualsIgnoreCase(name, "Host")) value = target.substr(host, path - host);
  }
  target.erase(0, path);
  if (!target.starts_with('/')) target.insert(0, "/");
}

// `Sun, 06 Nov 1994 08:49:37 GMT`
std::string HttpDateNow() {
  const std::time_t now = std::time(nullptr);
  std::tm fields{};
  gmtime_r(&now, &fields);
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << std::put_time(&fields, "%a, %d %b %Y %H:%M:%S GMT");
  return text.str();
}

std::string HeadOf(std::string start_line, const Fields& headers) {
  std::string head = std::move(start_line);
  for (auto [name, value] : headers) {
    std::replace_if(value.begin(), value.end(), absl::ascii_iscntrl, ' ');
    absl::StrAppend(&head, "\r\n", name, ": ", value);
  }
  return head + "\r\n\r\n";
}

}  // namespace

struct ServerWire::State {
  Channel& channel;
  Input input;
  std::optional<Parser<true>> parser;
  bool well_formed = false;
};

ServerWire::ServerWire(Channel& channel) : state_(new State{channel, Input(channel)}) {}
ServerWire::~ServerWire() = default;

absl::StatusOr<HttpRequest> ServerWire::ReadHead() {
  Parser<true>& parser = state_->parser.emplace();
  state_->well_formed = false;
  HttpRequest request;
  PROTEAN_RETURN_IF_ERROR(server::ReadHead(state_->input, parser, request.headers));
  const auto& head = parser.get();
  PROTEAN_RETURN_IF_ERROR(CheckFraming(parser));
  if (head.count(http::field::host) != 1) return BadInput("a request needs one Host header");
  request.method = std::string(head.method_string());
  request.target = std::string(head.target());
  SplitAbsoluteTarget(request);
  state_->well_formed = true;
  return request;
}

absl::Status ServerWire::ReadBody(size_t limit, const ByteSink& sink) {
  Parser<true>& parser = *state_->parser;
  if (const uint64_t announced = parser.content_length().value_or(0); announced > limit) {
    return absl::OutOfRangeError(
        absl::StrCat("the request has ", announced, " bytes, and the limit is ", limit));
  }
  if (!parser.is_done() && boost::beast::iequals(parser.get()["Expect"], "100-continue")) {
    PROTEAN_RETURN_IF_ERROR(state_->channel.Send("HTTP/1.1 100 Continue\r\n\r\n"));
  }
  size_t size = 0;
  return server::ReadBody(state_->input, parser, [&](absl::string_view piece) {
    size += piece.size();
    if (size <= limit) return sink(piece);
    return absl::OutOfRangeError(
        absl::StrCat("the request has more than the limit of ", limit, " bytes"));
  });
}

bool ServerWire::reusable() const {
  return state_->well_formed && state_->parser->is_done() && state_->parser->keep_alive();
}

absl::Status ServerWire::Write(const HttpResponse& response, bool keep_alive) {
  const http::status status = http::int_to_status(response.status);
  Fields headers = response.headers;
  if (status != http::status::not_modified) {
    headers.emplace_back("Content-Length", std::to_string(response.body.size()));
  }
  headers.emplace_back("Date", HttpDateNow());
  headers.emplace_back("Connection", keep_alive ? "keep-alive" : "close");
  std::string head = HeadOf(
      absl::StrCat("HTTP/1.1 ", response.status, " ", std::string(http::obsolete_reason(status))),
      headers);
  Channel& channel = state_->channel;
  if (state_->parser->get().method() == http::verb::head) return channel.Send(head);
  return response.body.CopyTo([&](absl::string_view piece) {
    // A short answer goes out in one packet.
    if (piece.size() < kPieceBytes)
      return channel.Send(absl::StrCat(std::exchange(head, ""), piece));
    PROTEAN_RETURN_IF_ERROR(channel.Send(std::exchange(head, "")));
    return channel.Send(piece);
  });
}

absl::Status Exchange(Channel& channel, const HttpRequest& request,
                      const std::vector<formats::InputFile>& body,
                      const std::function<ByteSink(const HttpResponse& head)>& receive) {
  Fields headers = request.headers;
  size_t length = 0;
  for (const formats::InputFile& piece : body) length += piece.bytes().size();
  headers.emplace_back("Content-Length", std::to_string(length));
  headers.emplace_back("Connection", "close");
  absl::Status sent =
      channel.Send(HeadOf(absl::StrCat(request.method, " ", request.target, " HTTP/1.1"), headers));
  for (const formats::InputFile& piece : body) {
    if (sent.ok())
      sent = piece.CopyTo([&](absl::string_view bytes) { return channel.Send(bytes); });
  }

  // A server that stopped reading may have said why.
  Input input(channel);
  Parser<false> parser;
  HttpResponse head;
  if (absl::Status read = ReadHead(input, parser, head.headers); !read.ok()) {
    return sent.ok() ? read : sent;
  }
  head.status = static_cast<int>(parser.get().result_int());
  return ReadBody(input, parser, receive(head));
}

}  // namespace protean::server
