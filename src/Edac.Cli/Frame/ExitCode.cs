namespace Edac.Cli;

/// <summary>Scripts are written against these numbers.</summary>
internal enum ExitCode
{
    Done = 0,

    /// <summary><c>verify</c>, <c>compare</c>, <c>--fail-on-violation</c>, or a power flow that diverged.</summary>
    CheckFailed = 1,

    /// <summary>Bad usage or bad input.</summary>
    BadInput = 2,

    /// <summary>Results were written, but a time or iteration limit stopped a pass short.</summary>
    StoppedShort = 3,

    /// <summary>Earlier results are untouched.</summary>
    CouldNotFinish = 4,
}
