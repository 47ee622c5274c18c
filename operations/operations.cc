// Every operation. Each is defined in a folder below this one.

#include <vector>

#include "operations/operation.h"

namespace protean::operations {

// clang-format off
Operation ListTokensOperation();
Operation AddTokenOperation();
Operation RevokeTokenOperation();
Operation ApplyOperation();
Operation NewOperation();
Operation EditOperation();
Operation RetireOperation();
Operation ApproveOperation();
Operation InstantiateOperation();
Operation PolicyOperation();
Operation ChangePolicyOperation();
Operation CheckOperation();
Operation VerifyOperation();
Operation RebuildIndexesOperation();
Operation SiteOperation();
Operation RevertOperation();
Operation ShowOperation();
Operation ListOperation();
Operation BomOperation();
Operation HistoryOperation();
Operation LogOperation();
Operation WhereUsedOperation();
Operation DiffOperation();
Operation TimelineOperation();
Operation AwaitedOperation();
Operation OptionsOperation();
Operation ValidateOperation();
Operation ListChangesOperation();
Operation ShowChangeOperation();
Operation OpenChangeOperation();
Operation PlanChangeOperation();
Operation WithdrawFromChangeOperation();
Operation ApproveChangeOperation();
Operation RejectChangeOperation();
Operation ReleaseChangeOperation();
Operation CancelChangeOperation();
Operation MoveOperation();
Operation MoveWhereOperation();
Operation ReplaceOperation();
Operation RenameOperation();
Operation FeedOperation();
Operation CloneOperation();
Operation PromoteOperation();
Operation ImportOperation();
Operation ExportOperation();
Operation ListReadingsOperation();
Operation ForgetReadingOperation();
Operation ConfigureOperation();
Operation SaveConfigurationOperation();
Operation SparesOperation();
Operation DescriptionsOperation();
Operation CheckModelsOperation();
Operation ServiceOperation();
Operation MigrateOperation();
Operation AttachOperation();
Operation DetachOperation();
Operation DocumentsOperation();
Operation DossierOperation();
Operation ListCampaignsOperation();
Operation ShowCampaignOperation();
Operation OpenCampaignOperation();
Operation ExemptFromCampaignOperation();
// clang-format on

const std::vector<Operation>& AllOperations() {
  // clang-format off
  static const auto& operations = *new std::vector<Operation>{
      ListTokensOperation(),
      AddTokenOperation(),
      RevokeTokenOperation(),
      ApplyOperation(),
      NewOperation(),
      EditOperation(),
      RetireOperation(),
      ApproveOperation(),
      InstantiateOperation(),
      PolicyOperation(),
      ChangePolicyOperation(),
      CheckOperation(),
      VerifyOperation(),
      RebuildIndexesOperation(),
      SiteOperation(),
      RevertOperation(),
      ShowOperation(),
      ListOperation(),
      BomOperation(),
      HistoryOperation(),
      LogOperation(),
      WhereUsedOperation(),
      DiffOperation(),
      TimelineOperation(),
      AwaitedOperation(),
      OptionsOperation(),
      ValidateOperation(),
      ListChangesOperation(),
      ShowChangeOperation(),
      OpenChangeOperation(),
      PlanChangeOperation(),
      WithdrawFromChangeOperation(),
      ApproveChangeOperation(),
      RejectChangeOperation(),
      ReleaseChangeOperation(),
      CancelChangeOperation(),
      MoveOperation(),
      MoveWhereOperation(),
      ReplaceOperation(),
      RenameOperation(),
      FeedOperation(),
      CloneOperation(),
      PromoteOperation(),
      ImportOperation(),
      ExportOperation(),
      ListReadingsOperation(),
      ForgetReadingOperation(),
      ConfigureOperation(),
      SaveConfigurationOperation(),
      SparesOperation(),
      DescriptionsOperation(),
      CheckModelsOperation(),
      ServiceOperation(),
      MigrateOperation(),
      AttachOperation(),
      DetachOperation(),
      DocumentsOperation(),
      DossierOperation(),
      ListCampaignsOperation(),
      ShowCampaignOperation(),
      OpenCampaignOperation(),
      ExemptFromCampaignOperation(),
  };
  // clang-format on
  return operations;
}

}  // namespace protean::operations
