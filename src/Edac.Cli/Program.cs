using System.CommandLine;

return new RootCommand("Clears a day-ahead electricity market.").Parse(args).Invoke();
