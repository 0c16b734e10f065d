namespace Edac.Grid.Security;

/// <summary>Gathers what the screens of one state find. Threads may report on different facilities at once.</summary>
internal sealed class ScreenTally(Network network, FlowState state, ScreenOptions options)
{
    /// <summary>Flows that agree to this many decimals are equal, and the lower contingency goes first.</summary>
    public const int RankingDecimals = 7;
    public const double RankingTolerance = 1e-7;

    private readonly List<FlowReading> _overloads = [];
    private readonly Dictionary<FlowKey, int> _leftOut = [];
    private readonly double[] _worstLoadingPct = Filled(network.Branches.Count, double.NaN);
    private readonly int[] _worstContingency = Filled(network.Branches.Count, -1);
    private readonly Lock _lists = new();

    public ScreenOptions Options => options;

    /// <summary>How far the flow may fall and rise before it is listed.</summary>
    public Room RoomOf(FlowReading reading) =>
        new(reading.Mw - reading.MinMw - Margin(reading.MinMw), reading.MaxMw - Margin(reading.MaxMw) - reading.Mw);

    public void AddIfOverloaded(FlowReading reading)
    {
        if (RoomOf(reading).IsPassedBy(0))
        {
            Add(reading.Key, [reading], 0);
        }
    }

    public void Add(FlowKey facility, IEnumerable<FlowReading> overloads, int leftOut)
    {
        lock (_lists)
        {
            _overloads.AddRange(overloads);
            if (leftOut > 0)
            {
                _leftOut[facility.Intact()] = _leftOut.GetValueOrDefault(facility.Intact()) + leftOut;
            }
        }
    }

    /// <summary>Keeps a branch's loading after a contingency, if it is the worst so far.</summary>
    public void OfferLoading(int branch, int contingency, double mw, double ratingMva)
    {
        var (pct, worstPct) = (LoadingPct(mw, state.AtMoreLoadedEnd(branch).Mvar, ratingMva), _worstLoadingPct[branch]);
        var margin = contingency < _worstContingency[branch] ? -RankingTolerance : RankingTolerance;
        if (!double.IsNaN(pct) && (double.IsNaN(worstPct) || pct > worstPct + margin))
        {
            (_worstLoadingPct[branch], _worstContingency[branch]) = (pct, contingency);
        }
    }

    public Screening Finish()
    {
        var (listed, counts) = (new List<FlowReading>(), new Dictionary<(FlowKey, bool), int>());
        foreach (var reading in _overloads.OrderBy(Rank))
        {
            var limit = (reading.Key.Intact(), reading.Mw - reading.MaxMw >= reading.MinMw - reading.Mw);
            if (reading.Key.Contingency < 0
                || (counts[limit] = counts.GetValueOrDefault(limit) + 1) <= options.MostPerFacility)
            {
                listed.Add(reading);
            }
            else
            {
                _leftOut[reading.Key.Intact()] = _leftOut.GetValueOrDefault(reading.Key.Intact()) + 1;
            }
        }

        return new Screening
        {
            Overloads = listed,
            OverloadsLeftOut = _leftOut.OrderBy(pair => (pair.Key.IsInterface, pair.Key.Facility)).ToDictionary(),
            LoadingPct = BaseLoadingsPct(),
            WorstLoadingPct = _worstLoadingPct,
            WorstContingency = _worstContingency,
        };
    }

    private static T[] Filled<T>(int count, T value)
    {
        var values = new T[count];
        Array.Fill(values, value);
        return values;
    }

    private static (bool, int, double, int) Rank(FlowReading reading) => (
        reading.Key.IsInterface,
        reading.Key.Facility,
        -Math.Round(reading.ExcessMw, RankingDecimals),
        reading.Key.Contingency);

    private static double LoadingPct(double mw, double mvar, double ratingMva) =>
        double.IsFinite(ratingMva) ? 100 * Math.Sqrt((mw * mw) + (mvar * mvar)) / ratingMva : double.NaN;

    private double[] BaseLoadingsPct()
    {
        var loadingsPct = new double[network.Branches.Count];
        for (var branch = 0; branch < loadingsPct.Length; branch++)
        {
            var (mw, mvar) = state.AtMoreLoadedEnd(branch);
            loadingsPct[branch] = LoadingPct(mw, mvar, network.Branches[branch].NormalMva);
        }

        return loadingsPct;
    }

    private double Margin(double limitMw) =>
        double.IsFinite(limitMw) ? (1 - options.LoadingShare) * Math.Abs(limitMw) : 0;
}

/// <summary>How far a flow may fall and rise. Negative where it is beyond that already.</summary>
internal readonly record struct Room(double BelowMw, double AboveMw)
{
    /// <summary>Never by NaN, which stands for a flow that is not monitored.</summary>
    public bool IsPassedBy(double changeMw) => changeMw > AboveMw || -changeMw > BelowMw;
}
