namespace Edac.Cli;

internal static class CommandList
{
    /// <summary>Every command, in the order of <c>edac --help</c>. Each has its own file in <c>Commands</c>.</summary>
    public static EdacCommand[] Create() =>
    [
        // Clearing days
        new RunCommand(),
        new BatchCommand(),
        new BatchDayCommand(),

        // Checking input
        new ValidateCommand(),
        new InitCommand(),
        new SchemaCommand(),

        // Checking results
        new CompareCommand(),
        new VerifyCommand(),

        // Reading results
        new ExplainCommand(),
        new ReportCommand(),

        // Networks
        new PowerflowCommand(),

        // Other tools' files
        new ImportCommand(),
    ];
}
