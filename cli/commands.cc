// Every command. Each is defined in cli/commands/.

#include <vector>

#include "cli/command.h"

namespace protean::cli {

// clang-format off
Command CompletionCommand();
Command ManualCommand();
Command ServeCommand();
Command TokenCommand();
Command InitCommand();
Command DemoCommand();
Command ApplyCommand();
Command NewCommand();
Command EditCommand();
Command RetireCommand();
Command ApproveCommand();
Command InstantiateCommand();
Command RevertCommand();
Command ImportCommand();
Command ExportCommand();
Command ReadingsCommand();
Command PolicyCommand();
Command CheckCommand();
Command VerifyCommand();
Command BackupCommand();
Command RestoreCommand();
Command DumpCommand();
Command LoadCommand();
Command SiteCommand();
Command ShowCommand();
Command ListCommand();
Command BomCommand();
Command HistoryCommand();
Command LogCommand();
Command WhereUsedCommand();
Command DiffCommand();
Command ValidateCommand();
Command ChangeCommand();
Command MoveCommand();
Command ReplaceCommand();
Command RenameCommand();
Command FeedCommand();
Command CloneCommand();
Command PromoteCommand();
Command ConfigureCommand();
Command ServiceCommand();
Command MigrateCommand();
Command AttachCommand();
Command DetachCommand();
Command DocumentsCommand();
Command DossierCommand();
Command CampaignCommand();
// clang-format on

std::vector<Command> ListCommands() {
  // clang-format off
  return {
      CompletionCommand(),
      ManualCommand(),
      ServeCommand(),
      TokenCommand(),
      InitCommand(),
      DemoCommand(),
      ApplyCommand(),
      NewCommand(),
      EditCommand(),
      RetireCommand(),
      ApproveCommand(),
      InstantiateCommand(),
      RevertCommand(),
      ImportCommand(),
      ExportCommand(),
      ReadingsCommand(),
      PolicyCommand(),
      CheckCommand(),
      VerifyCommand(),
      BackupCommand(),
      RestoreCommand(),
      DumpCommand(),
      LoadCommand(),
      SiteCommand(),
      ShowCommand(),
      ListCommand(),
      BomCommand(),
      HistoryCommand(),
      LogCommand(),
      WhereUsedCommand(),
      DiffCommand(),
      ValidateCommand(),
      ChangeCommand(),
      MoveCommand(),
      ReplaceCommand(),
      RenameCommand(),
      FeedCommand(),
      CloneCommand(),
      PromoteCommand(),
      ConfigureCommand(),
      ServiceCommand(),
      MigrateCommand(),
      AttachCommand(),
      DetachCommand(),
      DocumentsCommand(),
      DossierCommand(),
      CampaignCommand(),
  };
  // clang-format on
}

}  // namespace protean::cli
