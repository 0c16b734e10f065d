namespace Edac.Grid;

public readonly record struct SkippedContingency(int Contingency, string Reason)
{
    internal const string Islanding = "islanding";

    internal const string AlreadyOut = "already out";
}
