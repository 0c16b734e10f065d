namespace Edac.Formats;

/// <summary>Ends the reading of one file; the others go on.</summary>
internal sealed class UnreadableFileException(InputProblem problem) : Exception(problem.ToString())
{
    public InputProblem Problem { get; } = problem;
}
