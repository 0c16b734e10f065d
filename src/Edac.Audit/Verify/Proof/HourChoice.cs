using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// What a committed resource can earn in one hour taken alone. Its level is its net injection, so a buyer's is
/// negative, and every kind has the same shape: the level and all reserve together stay under a top.
/// </summary>
/// <param name="Energy">By level.</param>
/// <param name="Reserve">By the MW of all classes together, each in its best mix.</param>
internal sealed record HourChoice(Concave Energy, Concave Reserve, double TopMw)
{
    /// <summary>In dollars a MW: more than any margin.</summary>
    private const double Prohibitive = 1e8;

    /// <summary>The most that a MW of any step gains or loses.</summary>
    public double LargestMargin { get; private init; }

    /// <summary>The same, of the steps of energy alone.</summary>
    public double LargestEnergyMargin { get; private init; }

    /// <summary>Null where no level is possible.</summary>
    public Concave? ByLevel => Energy.Plus(ReserveUnder(TopMw, Energy.Left));

    /// <summary>Its profit, without speed-no-load and start-up costs.</summary>
    public static HourChoice Of(OfferedHour offered, ResourcePrices prices) =>
        Build(offered, prices, null, double.PositiveInfinity);

    /// <summary>
    /// What it would gain over its schedule, where every MW that it moves is charged the allowance on a price.
    /// </summary>
    /// <param name="withinMw">How far it may move in each lamination.</param>
    public static HourChoice OverSchedule(
        OfferedHour offered, ResourcePrices prices, double withinMw = double.PositiveInfinity) =>
        Build(offered, prices, prices.Allowance, withinMw);

    /// <summary>By level, from <paramref name="lowMw"/>: the best reserve that fits under a top.</summary>
    public Concave ReserveUnder(double topMw, double lowMw, double mostMw = double.PositiveInfinity) =>
        Reserve.Between(0, mostMw)!.BestSoFar(topMw - lowMw).Stretched(-1).Moved(topMw);

    private static HourChoice Build(OfferedHour offered, ResourcePrices prices, double? chargeToMove, double withinMw)
    {
        var (energy, largest, largestOfEnergy) = (new List<Concave.Piece>(), 0.0, 0.0);
        var reserve = new List<(Concave.Piece Piece, bool IsTenMinute)>();
        var (leftMw, energyValue, reserveValue) = (offered.FloorMw, 0.0, 0.0);
        foreach (var step in offered.Steps)
        {
            // A bid raises the level as it is given up.
            var (margin, charge) = (prices.For(step) - step.Price, chargeToMove ?? 0);
            var takenMw = chargeToMove is null ? 0 : Math.Clamp(step.FilledMw, 0, step.WidthMw);
            var behindMw = step.IsBid ? step.WidthMw - takenMw : takenMw;
            var aheadMw = step.WidthMw - behindMw;
            largest = Math.Max(largest, Math.Abs(margin));
            if (step.Product == Product.Energy)
            {
                largestOfEnergy = Math.Max(largestOfEnergy, Math.Abs(margin));
                leftMw -= step.IsBid ? step.WidthMw : 0;
            }

            Add(step, new(behindMw - withinMw, Prohibitive), isBehind: true);
            Add(step, new(Math.Min(behindMw, withinMw), margin + charge), isBehind: true);
            Add(step, new(Math.Min(aheadMw, withinMw), margin - charge), isBehind: false);
            Add(step, new(aheadMw - withinMw, -Prohibitive), isBehind: false);
        }

        var curve = Concave.Of(leftMw, energyValue + (chargeToMove is null ? offered.FloorProfit(prices) : 0), energy);
        return new HourChoice(
            curve.Between(offered.LowMw, offered.HighMw) ?? Concave.Flat(offered.LowMw, offered.LowMw),
            Concave.Of(0, reserveValue, Deliverable(reserve, offered.Schedule.Resource.ReserveRampMwPerMin)),
            offered.TopMw)
        {
            LargestMargin = largest,
            LargestEnergyMargin = largestOfEnergy,
        };

        void Add(OfferStep step, Concave.Piece piece, bool isBehind)
        {
            if (piece.Width > 0 && step.Product == Product.Energy)
            {
                energy.Add(piece);
                energyValue -= isBehind ? piece.Width * piece.Slope : 0;
            }
            else if (piece.Width > 0)
            {
                reserve.Add((piece, step.Product != Product.Reserve30R));
                reserveValue -= isBehind ? piece.Width * piece.Slope : 0;
            }
        }
    }

    /// <summary>The best steps first, as far as 10 and 30 minutes of the reserve ramp rate go (4.9.2).</summary>
    private static List<Concave.Piece> Deliverable(List<(Concave.Piece Piece, bool IsTenMinute)> steps, double mwPerMin)
    {
        var (tenLeftMw, allLeftMw) = (DispatchBounds.TenMinutes * mwPerMin, DispatchBounds.ThirtyMinutes * mwPerMin);
        var taken = new List<Concave.Piece>(steps.Count);
        steps.Sort((first, second) => second.Piece.Slope.CompareTo(first.Piece.Slope));
        foreach (var (piece, isTenMinute) in steps)
        {
            var mw = Math.Min(piece.Width, isTenMinute ? Math.Min(tenLeftMw, allLeftMw) : allLeftMw);
            (tenLeftMw, allLeftMw) = (tenLeftMw - (isTenMinute ? mw : 0), allLeftMw - mw);
            taken.Add(piece with { Width = mw });
        }

        return taken;
    }
}
