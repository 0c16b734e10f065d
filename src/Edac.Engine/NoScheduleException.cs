namespace Edac.Engine;

/// <summary>The run could not finish: it was stopped before any schedule existed, or the solver failed.</summary>
public sealed class NoScheduleException(string message, Exception? cause = null) : Exception(message, cause);
