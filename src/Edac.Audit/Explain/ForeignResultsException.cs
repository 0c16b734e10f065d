namespace Edac.Audit.Explain;

public sealed class ForeignResultsException(string cause) : Exception($"The results do not fit the day: {cause}.");
