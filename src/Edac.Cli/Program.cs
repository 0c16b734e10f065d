using Edac.Cli;

if (args is ["run" or BatchDayCommand.CommandName, ..])
{
    StartupProfile.Start();
}

return (int)CommandLine.Run(args, Console.Out, Console.Error, ownsProcess: true);
