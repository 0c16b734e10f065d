using Edac.Grid;

namespace Edac.Formats.Networks;

/// <summary>Both formats number them so.</summary>
internal enum BusKind
{
    Load = 1,
    Generator,
    Swing,
    Isolated,
}

/// <summary>A bus, on which its file's loads and shunts are summed as they are read.</summary>
internal sealed class CaseBus
{
    public required int Line { get; init; }

    public required BusKind Kind { get; set; }

    public required Bus Bus { get; set; }

    /// <summary>Null where the file gives none.</summary>
    public required string? Area { get; init; }

    public required double VmPu { get; init; }

    public required double VaDeg { get; init; }

    public double LoadMw { get; set; }

    public double LoadMvar { get; set; }

    /// <summary>A highest voltage of 0 is no limit, and so is a range that holds no voltage.</summary>
    public static (double MinPu, double MaxPu) VoltageRange(
        double minPu, double maxPu, CaseSource source, int line, string id)
    {
        if (maxPu > 0 && minPu > maxPu)
        {
            source.Note("the lowest voltage is above the highest, so neither is kept, at buses", line, id);
            return (0, double.PositiveInfinity);
        }

        return (Math.Max(0, minPu), maxPu > 0 ? maxPu : double.PositiveInfinity);
    }

    public void AddShunt(double mw, double mvar) =>
        Bus = Bus with { ShuntMw = Bus.ShuntMw + mw, ShuntMvar = Bus.ShuntMvar + mvar };
}

/// <summary>A cost in dollars an hour: points of MW and cost, or a polynomial's coefficients.</summary>
/// <param name="Values">MW and cost in turn, or from the highest power down.</param>
internal sealed record MachineCost(
    int Line, bool IsPolynomial, double StartupCost, double ShutdownCost, double[] Values);

internal sealed record CaseMachine(int Line, int Bus, bool InService, double Mw, double Mvar, VoltageControl Control)
{
    public required double MinMw { get; init; }

    public required double MaxMw { get; init; }

    /// <summary>0 where the file gives none.</summary>
    public double RampMwPerMin { get; init; }

    /// <summary>Read when it is asked for, so that a bad one does not stop a power flow.</summary>
    public Lazy<MachineCost>? Cost { get; init; }
}

/// <summary>A DC line in service, at the file's own flow.</summary>
/// <param name="SentMw">Taken from the from bus.</param>
/// <param name="ReceivedMw">Given to the to bus.</param>
internal sealed record CaseLink(int Line, string Id, int FromBus, int ToBus, double SentMw, double ReceivedMw)
{
    public const string NoMvarWarning =
        "DC lines carry MW alone; their converters' MVAr and voltage control are left out";

    /// <summary>On what is sent. May be infinite.</summary>
    public required double MinMw { get; init; }

    public required double MaxMw { get; init; }

    public required double LossShare { get; init; }

    /// <summary>Lost at any flow, which a day's link cannot state.</summary>
    public double FixedLossMw { get; init; }

    public Lazy<MachineCost>? Cost { get; init; }
}

/// <summary>On the from bus's angle less the to bus's. Infinite is no limit.</summary>
internal sealed record AngleLimit(int Branch, double MinDeg, double MaxDeg);
