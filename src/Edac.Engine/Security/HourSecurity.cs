using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Security;

/// <summary>The security assessment function (4.4.2, 4.4.3) on one hour of one schedule.</summary>
internal sealed class HourSecurity
{
    // A price nearer to 0 than this is not negative.
    private const double LeastPrice = 1e-4;

    // A step that meets this much more curvature than it expected adds a bend, of which the last few are kept.
    private const double UnexpectedShare = 0.4;
    private const int MostBends = 6;

    // Where a step meets none of this share of its bends' curvature, they fade to about half of it.
    private const double IdleShare = 0.8;
    private const double Fading = 0.7;

    // In dollars. A step that costs less than this beyond what it expected has not gone too far.
    private const double LeastOvershoot = 1;

    // In dollars per MW². Any steeper, and the solver's error in a step would show in prices that are not high.
    private const double SteepestBend = 1e4;

    // So many suggest that the steps go to and fro over a corner, which a bus is at within so many MVAr.
    private const int BendsOfCorner = 3;
    private const double CornerMvar = 0.25;

    private readonly PassDefinition _pass;
    private readonly int _hour;
    private readonly HourNetwork _network;
    private readonly Outcome _outcome;
    private readonly HourLinearisation _used;
    private readonly LimitOutcome[] _limits;
    private readonly FlowState _state;
    private readonly HourLinearisation _fresh;
    private readonly IReadOnlyList<FlowReading>? _overloads;

    /// <param name="isOn">By unit: whether it holds its voltage.</param>
    /// <param name="known">That of the same schedule at other prices.</param>
    public HourSecurity(
        PassDefinition pass,
        int hour,
        HourNetwork network,
        Outcome outcome,
        Func<int, bool> isOn,
        HourAssessment? known = null)
    {
        (_pass, _hour, _network, _outcome, _used) = (pass, hour, network, outcome, outcome.Network[hour]);
        _limits = Array.FindAll(
            outcome.Limits, limit => limit.Limit.Flow is not null && limit.Limit.Label.Hour == hour);
        (_state, _overloads) = (known?.State ?? network.Solve(pass, Point, isOn), known?.Overloads);
        _fresh = known?.Witness.Network ?? _used with
        {
            Point = Point,
            Losses = HasComputedLosses ? network.Losses(_state, Point) : _used.Losses,
            ExtraLosses = ExtraLosses.None,
            Cuts = [],
            Support = network.Support(pass, Point, isOn, _state),
            Limits = network.Method == FlowMethod.DcLossless
                ? _used.Limits
                : network.Limits(_state, Point, [.. _used.Limits.Select(limit => limit.Id)]),
        };
    }

    public HourWitness Witness =>
        new(_fresh, EnergyPrices, Binding(), AllowedLosses(), _outcome.IsViolated(_hour));

    private double[] Point => _outcome.Schedule.Points[_hour];

    private double[] EnergyPrices => _outcome.Prices.EnergyPrice[_hour];

    private bool HasComputedLosses => _pass.Day.Settings.Losses == LossMode.Computed;

    /// <param name="bends">Those that the schedule was found with.</param>
    /// <param name="mayDisplace">A limit that cannot be met may still change its ten worst contingencies.</param>
    public HourAssessment Assess(IReadOnlyList<double[]> bends, bool mayDisplace)
    {
        var (grid, witness) = (_network.Grid, Witness);
        var triage = new OverloadTriage(isExact: _network.Method == FlowMethod.DcLossless, mayDisplace);
        var rows = Array.ConvertAll(_limits, limit => new CheckedRow(
            limit.Limit.Flow!, grid.Read(_state, limit.Limit.Flow!.Key), limit.ViolationMw, limit.ShadowPrice));
        var overloads = _overloads ?? grid.Screen(_state, OverloadTriage.Screen).Overloads;
        var (added, displaced, unreported) = triage.Sort(overloads, rows);
        var mismatchMw = MismatchMw();
        var toleranceMw = Math.Max(0.05, 1e-4 * _pass.DemandMw[_hour]);
        var cornerPrice = bends.Count >= BendsOfCorner ? CornerPrice(witness) : 0;
        var (priceError, errors) = PriceErrors(witness, cornerPrice);
        double[] costs =
        [
            .. mismatchMw.Zip(EnergyPrices, (mw, price) => mw * price),
            .. rows.Select(row => row.ShadowPrice * (row.ExcessMw - row.ViolationMw)),
        ];
        return new HourAssessment
        {
            State = _state,
            Witness = witness with { Network = _fresh with { IsAtCorner = cornerPrice > 0 } },
            Overloads = overloads,
            NewOverloads = added,
            Displaced = displaced,
            Unreported = unreported,
            MismatchMw = Array.ConvertAll(mismatchMw, mw => Math.Abs(mw) < toleranceMw ? 0 : mw),
            HasStaleLimit = Array.Exists(rows, row => row.ShadowPrice > 0
                && (row.ExcessMw < row.ViolationMw - triage.ToleranceMw(row.Limit.LimitMw))),
            PriceError = priceError,
            CostsToSettle = costs,
            Bends = _overloads is null ? NextBends(bends, errors, costs.Sum(), isLate: !mayDisplace) : bends,
        };
    }

    private double[] MismatchMw() => [.. _outcome.Imbalances[_hour].Select((own, island) =>
        HasComputedLosses ? _state.Islands[island].MismatchMw - own.ShortageMw + own.SurplusMw : 0)];

    private List<(FlowLimit Limit, double Price)> Binding() =>
        [.. _fresh.Limits.Zip(_limits, (limit, own) => (limit, own.ShadowPrice)).Where(row => row.ShadowPrice > 0)];

    private ExtraLosses AllowedLosses() => !HasComputedLosses || EnergyPrices.Min() < -LeastPrice ? ExtraLosses.None
        : _network.Method == FlowMethod.Ac
            || _outcome.Prices.Lmp[_hour].Take(_pass.Coordinates.BusCount).Min() < -LeastPrice ? ExtraLosses.AtSwingBus
        : ExtraLosses.Anywhere;

    /// <summary>
    /// How far apart the prices on the two sides of a corner are; 0 where that is within the tolerance.
    /// </summary>
    private double CornerPrice(HourWitness witness)
    {
        var limits = witness.Binding.Select(row => (row.Limit.Key, row.Limit.Sense == LimitSense.Max));
        var jumps = MvarCorners.Jumps(_network.Grid, _state, [.. limits], CornerMvar);
        return jumps.Any(jump => jump > HourAssessment.LossFactorTolerance)
            ? witness.Binding.Zip(jumps, (row, jump) => row.Price * jump).Sum()
            : 0;
    }

    /// <returns>With each coordinate's price less what the power flow's own factors make it.</returns>
    private (double Share, double[] Errors) PriceErrors(HourWitness witness, double cornerPrice)
    {
        var (islands, factors) = (_pass.Coordinates.IslandsIn(_hour), _outcome.Prices.LossFactors[_hour]);
        var errors = _outcome.Prices.Lmp[_hour].ToArray();
        foreach (var (limit, price) in witness.Binding)
        {
            Vectors.AddMultiple(errors, limit.Factors, limit.Sign * price);
        }

        var unseen = UnseenPrice(EnergyPrices.Max(Math.Abs)) / 2;
        var congestion = witness.Binding.Sum(row => row.Price) + (unseen / HourAssessment.LossFactorTolerance);
        var share = 0.0;
        for (var at = 0; at < errors.Length; at++)
        {
            var energy = islands[at] < 0 ? 0 : EnergyPrices[islands[at]];
            if (at < _pass.Coordinates.BusCount && islands[at] >= 0)
            {
                share = Math.Max(share, Math.Abs(factors[at] - _fresh.Losses.Factors[at]));
                share = Math.Max(share, (Math.Abs(errors[at] - (energy * factors[at])) - cornerPrice) / congestion);
            }

            errors[at] -= energy * _fresh.Losses.Factors[at];
        }

        // A degree is priced as the MW that it would drive through its branch.
        foreach (var branch in _network.Grid.PhaseShifters)
        {
            var (network, at) = (_network.Grid.Network, _pass.Coordinates.OfShifter(branch));
            var mwPerDegree = network.BaseMva * double.DegreesToRadians(1) / Math.Abs(network.Branches[branch].XPu);
            var scale = congestion + (HasComputedLosses ? Math.Abs(EnergyPrices[islands[at]]) : 0);
            share = Math.Max(share, ((Math.Abs(errors[at]) / mwPerDegree) - cornerPrice) / scale);
        }

        return (Math.Max(share, StrayPriceError()), errors);
    }

    // A step's curvature also puts a price where no loss factor can stand for it: on a resource's own loss, and
    // between a swing bus and its shortage or surplus. That must die away until the results do not show it.
    private double StrayPriceError()
    {
        var (coordinates, prices) = (_pass.Coordinates, _outcome.Prices.Lmp[_hour]);
        var firstLost = coordinates.BusCount + coordinates.Shifters.Length;
        var unbalanced = _pass.Day.Hours[_hour].Network.SwingBuses.Where((_, island) =>
            _outcome.Imbalances[_hour][island] is var own && own.ShortageMw + own.SurplusMw > 0);
        return HourAssessment.LossFactorTolerance * Enumerable.Range(firstLost, coordinates.Count - firstLost)
            .Concat(unbalanced)
            .Select(at => Math.Abs(_outcome.CurvedCosts?[_hour][at] ?? 0) / UnseenPrice(prices[at]))
            .DefaultIfEmpty().Max();
    }

    /// <summary>The error in a price that rounds away in cents, or is the solver's own.</summary>
    private static double UnseenPrice(double price) => 0.004 + (8e-7 * Math.Abs(price));

    /// <summary>
    /// The symmetric rank-one update, where it adds curvature. Steps that are late in coming to rest either overshoot
    /// something that their slopes do not show, or creep along under the bends of a corner that they have left.
    /// </summary>
    private IReadOnlyList<double[]> NextBends(
        IReadOnlyList<double[]> bends, double[] errors, double costToSettle, bool isLate)
    {
        if (_used.Point is not { } before || _outcome.CurvedCosts is not { } gradients)
        {
            return bends;
        }

        double[] step = [.. Point.Zip(before, (now, then) => now - then)];
        var (expected, unexpected) = (Vectors.Dot(step, gradients[_hour]), Vectors.Dot(step, errors));
        if (unexpected > Math.Max(UnexpectedShare * expected, 1e-9))
        {
            return With(errors, unexpected);
        }

        var overshoot = (2 * costToSettle) - expected;
        if (isLate && overshoot > Math.Max(expected, LeastOvershoot) && Vectors.Dot(step, step) is > 0 and var length)
        {
            return With(Array.ConvertAll(step, mw => mw * overshoot / length), overshoot);
        }

        var held = bends.Sum(bend => Math.Pow(Vectors.Dot(bend, step), 2));
        return isLate && -unexpected > IdleShare * held && held > UnexpectedShare * expected
            ? [.. bends.Select(bend => Array.ConvertAll(bend, entry => Fading * entry))]
            : bends;

        double[][] With(double[] prices, double dollars)
        {
            var steepest = Math.Max(SteepestBend, isLate ? _limits.Sum(limit => limit.ShadowPrice) : 0);
            var scale = Math.Sqrt(Math.Max(dollars, Vectors.Dot(prices, prices) / steepest));
            return [.. bends.TakeLast(MostBends - 1), Array.ConvertAll(prices, price => price / scale)];
        }
    }
}
