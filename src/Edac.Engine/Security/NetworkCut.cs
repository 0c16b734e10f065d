namespace Edac.Engine.Security;

/// <summary>
/// A witness's balance and binding limits, weighted by its prices into one row:
/// <c>Factors·point + ConstantMw + Σ share·extra losses + Σ share·violation ≥ 0</c>. Where no price is negative the DC
/// network's value is convex, so every schedule keeps to it, and it is exact at the witness. Under AC it may cut off
/// the anchor, whose units hold other voltages; it is then eased by what the anchor lacks.
/// </summary>
/// <param name="Factors">Less the anchor's own tangent, which the balance row makes up.</param>
/// <param name="LossShares">By island.</param>
/// <param name="Support">The witness's.</param>
internal sealed record NetworkCut(
    int Number,
    double[] Point,
    double[] Factors,
    double ConstantMw,
    double[] LossShares,
    IReadOnlyList<(FlowLimit Limit, double Share)> LimitShares,
    double EaseMw,
    VoltageSupport? Support)
{
    // Less than this, in a factor or a price, is rounding.
    private const double Negligible = 1e-8;

    /// <param name="islands">By coordinate.</param>
    /// <returns>Null where it would say nothing.</returns>
    public static NetworkCut? Of(int number, HourWitness witness, HourLinearisation anchor, int[] islands)
    {
        var rows = anchor.Limits.ToDictionary(limit => limit.Id);
        var binding = witness.Binding.Where(entry => rows.ContainsKey(entry.Limit.Id)).ToList();
        var prices = Array.ConvertAll(
            witness.EnergyPrices, price => anchor.ExtraLosses == ExtraLosses.None ? 0 : Math.Max(0, price));
        var scale = Math.Max(prices.Max(), binding.Sum(entry => entry.Price));
        if (scale < Negligible)
        {
            return null;
        }

        var (own, shares) = (witness.Network.Losses, Array.ConvertAll(prices, price => price / scale));
        double[] factors = [.. islands.Select((island, at) =>
            island < 0 ? 0 : shares[island] * (own.Factors[at] - anchor.Losses.Factors[at]))];
        var constantMw =
            shares.Select((share, at) => share * (own.AdjustmentMw[at] - anchor.Losses.AdjustmentMw[at])).Sum();
        var violationsMw = 0.0;
        foreach (var (limit, price) in binding)
        {
            Vectors.AddMultiple(factors, limit.Factors, -limit.Sign * price / scale);
            constantMw -= limit.Sign * price / scale * (limit.OffsetMw - limit.LimitMw);
            violationsMw += price / scale * Math.Max(0, rows[limit.Id].ExcessMw(anchor.Point!));
        }

        return Array.TrueForAll(factors, factor => Math.Abs(factor) < Negligible) ? null : new NetworkCut(
            number,
            witness.Network.Point!,
            factors,
            constantMw,
            shares,
            [.. binding.Select(entry => (entry.Limit, entry.Price / scale))],
            Math.Max(0, -Vectors.Dot(factors, anchor.Point!) - constantMw - violationsMw),
            witness.Network.Support);
    }

    /// <summary>
    /// Puts the ease down to the buses whose voltage support is behind it, so that the cut holds in full for the
    /// commitments that it was found with.
    /// </summary>
    /// <returns>
    /// By bus of <see cref="Support"/>, what switching it adds; null where the anchor has the same support.
    /// </returns>
    public double[]? EaseIfSwitchedMw(VoltageSupport? anchor)
    {
        if (Support is null || anchor is null || Support.IsHeld.SequenceEqual(anchor.IsHeld))
        {
            return null;
        }

        var easeMw = new double[Support.IsHeld.Length];
        foreach (var (limit, share) in LimitShares)
        {
            var excessMw = Support.ExcessIfSwitchedMw(limit);
            Vectors.AddMultiple(easeMw.AsSpan(0, excessMw.Length), excessMw, -share);
        }

        int[] others = [.. Enumerable.Range(0, easeMw.Length).Where(bus => Support.IsHeld[bus] != anchor.IsHeld[bus])];
        var unexplainedMw = Math.Max(0, EaseMw - others.Sum(bus => easeMw[bus]));
        var helpMw = others.Sum(bus => Math.Max(0, easeMw[bus]));
        foreach (var bus in others)
        {
            easeMw[bus] += helpMw > 0 ? unexplainedMw * Math.Max(0, easeMw[bus]) / helpMw : unexplainedMw;
        }

        return easeMw;
    }
}
