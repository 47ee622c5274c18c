#include "repo/records/service_records.h"

#include <memory>
#include <utility>

#include "model/service_record.h"
#include "repo/records/fields.h"

namespace protean::repo {
namespace {

void EncodeNames(const std::vector<std::string>& names, capnp::List<capnp::Text>::Builder out) {
  for (size_t i = 0; i < names.size(); ++i) out.set(i, AsText(names[i]));
}

std::vector<std::string> DecodeNames(capnp::List<capnp::Text>::Reader in) {
  std::vector<std::string> names;
  for (const capnp::Text::Reader name : in) names.push_back(Decode(name));
  return names;
}

void EncodeTask(const ServiceTask& task, record::Service::Task::Builder out) {
  out.setKind(static_cast<uint8_t>(task.kind));
  if (!task.subject.empty()) out.setSubject(AsText(task.subject));
  if (!task.value.empty()) out.setValue(AsText(task.value));
  if (task.basis) Encode(*task.basis, out.initBasis());
  out.setEdit(task.edit);
}

ServiceTask DecodeTask(record::Service::Task::Reader in) {
  return {DecodeEnumeration(in.getKind(), ServiceTask::Kind::kScrap), Decode(in.getSubject()),
          Decode(in.getValue()),
          in.hasBasis() ? std::optional(Decode(in.getBasis())) : std::nullopt, in.getEdit()};
}

}  // namespace

void EncodeService(const ServiceRecord& service, record::Service::Builder out) {
  auto tasks = out.initTasks(service.tasks.size());
  for (size_t i = 0; i < tasks.size(); ++i) EncodeTask(service.tasks[i], tasks[i]);
  if (!service.place.empty()) EncodeNames(service.place, out.initPlace(service.place.size()));
  if (!service.event.empty()) out.setEvent(AsText(service.event));
  if (!service.author.empty()) out.setAuthor(AsText(service.author));
  if (!service.message.empty()) out.setMessage(AsText(service.message));
  out.setCorrects(service.corrects);
  EncodeNames(service.holders, out.initHolders(service.holders.size()));
}

void EncodeCampaign(const CampaignStep& step, record::CampaignStep::Builder out) {
  out.setPart(AsText(step.part));
  out.setLot(AsText(step.lot));
  out.setSerials(AsText(step.serials));
  out.setCondition(AsText(step.condition));
  out.setExempted(AsText(step.exempted));
}

Statement::Service DecodeService(record::Service::Reader in) {
  ServiceRecord service{.place = DecodeNames(in.getPlace()),
                        .event = Decode(in.getEvent()),
                        .author = Decode(in.getAuthor()),
                        .message = Decode(in.getMessage()),
                        .corrects = in.getCorrects(),
                        .holders = DecodeNames(in.getHolders())};
  for (const auto task : in.getTasks()) service.tasks.push_back(DecodeTask(task));
  return {std::make_shared<const ServiceRecord>(std::move(service))};
}

Statement::Campaign DecodeCampaign(record::CampaignStep::Reader in) {
  return {std::make_shared<const CampaignStep>(
      CampaignStep{Decode(in.getPart()), Decode(in.getLot()), Decode(in.getSerials()),
                   Decode(in.getCondition()), Decode(in.getExempted())})};
}

}  // namespace protean::repo
