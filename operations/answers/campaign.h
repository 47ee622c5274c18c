#ifndef PROTEAN_OPERATIONS_ANSWERS_CAMPAIGN_H_
#define PROTEAN_OPERATIONS_ANSWERS_CAMPAIGN_H_

// What `campaign` answers.

#include <string>
#include <vector>

#include "operations/schema/type.h"

namespace protean::answers {

struct CampaignHeading {
  std::string name;
  std::string part;
  std::string lot;
  std::string serials;
  std::string where;
  Instant opened;
  CommitId commit;
  std::string author;
  std::string message;

  void Describe(Keys& keys) const {
    keys.Of("CampaignHeading", "A recall that is kept");
    keys.Add("name", name, "The campaign's name");
    keys.Add("part", part, "What is recalled");
    keys.AddOrNull("lot", lot, "Only this lot");
    keys.AddOrNull("serials", serials, "Only these serials");
    keys.AddOrNull("where", where, "Only parts whose values make this true");
    keys.Add("opened", opened, "The date on which its units are found");
    keys.Add("commit", commit, "The commit that opened it");
    keys.Add("author", author, "Who opened it");
    keys.Add("message", message, "Why");
  }
};

struct CampaignCount {
  Instant at;
  size_t open = 0;
  size_t done = 0;
  size_t exempt = 0;

  void Describe(Keys& keys) const {
    keys.Of("CampaignCount", "How far a campaign has got");
    keys.Add("at", at, "At this time");
    keys.Add("open", open, "How many units still need the work");
    keys.Add("done", done, "How many have had it, or are retired");
    keys.Add("exempt", exempt, "How many are excused");
  }
};

struct CampaignSummary {
  CampaignHeading heading;
  CampaignCount count;

  void Describe(Keys& keys) const {
    keys.Of("CampaignSummary", "A campaign in a list");
    keys.Embed(heading);
    keys.Add("count", count, "Its units");
  }
};

struct CampaignUnit {
  std::string name;
  std::string state;
  Instant since;
  std::vector<std::string> places;
  std::string reason;
  ByName<PlainValue> values;

  void Describe(Keys& keys) const {
    keys.Of("CampaignUnit", "One line of a campaign's work list");
    keys.Add("name", name, "The unit");
    keys.AddChoice("state", state, {"open", "done", "exempt"}, "How it stands");
    keys.Add("since", since, "Since when");
    keys.Add("places", places, "Where it holds the part or, once it is done, where it did");
    keys.AddOrNull("reason", reason, "Why it is exempt");
    keys.AddIfSet("values", values, "Its own attributes, in a table or if they are asked for");
  }
};

struct Campaign {
  CampaignHeading heading;
  Instant at;
  std::vector<std::string> open;
  std::vector<std::string> done;
  std::vector<std::string> exempt;
  std::vector<CampaignCount> progress;
  std::vector<CampaignUnit> units;

  void Describe(Keys& keys) const {
    keys.Of("Campaign", "A campaign and its units at one time");
    keys.Embed(heading);
    keys.Add("at", at, "The time asked about");
    keys.Add("open", open, "The units that still need the work");
    keys.Add("done", done, "Those that a service has put right, or that are retired");
    keys.Add("exempt", exempt, "Those that are excused");
    keys.Add("progress", progress, "The counts on opening, and on each day that changed them");
    keys.Add("units", units, "The work list: open units first, then by name");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_CAMPAIGN_H_
