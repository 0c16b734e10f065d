namespace Edac.Grid;

public readonly record struct SkippedContingency(int Contingency, string Reason)
{
    public const string Islanding = "islanding";

    public const string AlreadyOut = "already out";
}
