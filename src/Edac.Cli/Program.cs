using Edac.Cli;

return (int)CommandLine.Run(args, Console.Out, Console.Error, ownsProcess: true);
