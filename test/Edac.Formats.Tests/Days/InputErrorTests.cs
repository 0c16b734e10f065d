using System.Text;

namespace Edac.Formats.Tests;

public class InputErrorTests
{
    private const string Line = "'buses': [{'id': 'A'}, {'id': 'B'}], "
        + "'branches': [{'id': 'AB', 'from_bus': 'A', 'to_bus': 'B', 'x_pu': 0.1}]";

    private const string Grid = Line + ", 'generators': [{'id': 'G1', 'bus': 'A'}]";

    private const string Ties = "'intertie_zones': [{'id': 'NY'}], 'transactions': ["
        + "{'id': 'I', 'direction': 'import', 'zone': 'NY'}, {'id': 'X', 'direction': 'export', 'zone': 'NY'}]";

    [TestCase("'format': 2, 'whatever': 1", "format: format 2 needs a later edac")]
    [TestCase("'hours': 169", "hours: '169' is out of range: it must be from 1 to 168")]
    [TestCase("'date': '03/04/2026'", "date: '03/04/2026' is ambiguous: write 2026-04-03 or 2026-03-04")]
    [TestCase("'date': '2026-02-30'", "date: '2026-02-30' is not a date")]
    [TestCase("'reference_bus': 'sistem'", "reference_bus: unknown bus 'sistem'; did you mean 'system'?")]
    [TestCase("'setings': {}", "setings: unknown key; did you mean 'settings'?")]
    [TestCase("'Demand': []", "Demand: given twice")]
    [TestCase("'settings': {'time_limit': 5}", "settings, time_limit: unknown key; did you mean 'time_limit_s'?")]
    [TestCase("'settings': {'power_flow': 'hvdc'}", "settings, power_flow: 'hvdc' is not one of ac, dc")]
    [TestCase("'settings': []", "settings: it must be an object")]
    [TestCase("'violation_prices': {'surplus': 0}",
        "violation_prices, surplus: '0' is out of range: it must be above 0")]
    [TestCase("'demand': null", "demand: a day needs the table demand")]
    [TestCase("'demand': 5", "demand: a table must be an array of objects, or a file's path")]
    [TestCase("'demand': [{'hour': 1, 'average_mw': 5}]", "demand, hour: demand is missing for hours 2-3")]
    [TestCase("'demand': [{'average_mw': 5}, {'hour': 0}]", "row 2, column hour: hour 0 is out of range")]
    [TestCase("'demand': [{'average_mw': 5}, {'average_mw': 6}]", "row 2, column hour: duplicate of row 1")]
    [TestCase("'demand': [{'average_mw': 'NaN'}]", "row 1, column average_mw: 'NaN' is not a number")]
    [TestCase("'demand': [{'average_mw': 1e30}]", "row 1, column average_mw: '1e30' is out of range")]
    [TestCase("'demand': [{'average_mw': [5]}]", "row 1, column average_mw: an array stands where one value")]
    [TestCase("'hours': 2, 'demand': [{'hour': 1, 'average_mw': 5}, {'hour': 2, 'peak_mw': 6}]",
        "demand, row 2, column average_mw: a value is required")]
    [TestCase("'generators': 'units.csv'", "units.csv: there is no such file")]
    [TestCase("'generators': [{'id': 'G1'}, {'id': 'G1'}]", "generators, row 2, column id: duplicate of row 1")]
    [TestCase("'loads': [{'id': 'G1'}]", "loads, row 1, column id: duplicate id 'G1'")]
    [TestCase("'generators': [{'id': 'G1', 'min_run_hours': 1.5}]", "min_run_hours: '1.5' is not a whole number")]
    [TestCase("'generators': [{'id': 'G1', 'min_loding_mw': 5}]", "did you mean 'min_loading_mw'?")]
    [TestCase("'generators': [{'id': 'G1', 'min_loading_mw': 250}]",
        "offers, row 1, column up_to_mw: the offer of 'G1' ends at 200 MW, below its minimum loading point")]
    [TestCase("'generators': [{'id': 'G1', 'startup_cost': 5, 'initial_mw': 40}]",
        "row 1, column initial_mw: 'G1' produces 40 MW in hour 0, but is off")]
    [TestCase("'generators': [{'id': 'G1', 'initial_hours_on': 1, 'initial_hours_off': 1}]", "both on and off")]
    [TestCase("'generators': [{'id': 'G1', 'min_loading_mw': 50, 'must_run': true}], "
        + "'generator_hours': [{'generator': 'G1', 'hour': 2, 'max_mw': 30}]",
        "generators, row 1, column must_run: 'G1' is forced on, but also forced off because max_mw, 30, is below its "
        + "minimum loading point of 50 MW, in hour 2")]
    [TestCase("'generator_hours': [{'generator': 'G1', 'hour': 3, 'min_mw': 201}]",
        "generator_hours, row 1, column min_mw: 'G1' must produce 201 MW, but its offer ends at 200 MW, in hour 3")]
    [TestCase("'generators': [{'id': 'G1', 'min_mvar': 5, 'max_mvar': 4}]", "min_mvar: 5 is above max_mvar, 4")]
    [TestCase("'generators': [{'id': 'G1', 'steam_bus': 'system'}]", "steam_turbine: a value is required")]
    [TestCase("'generators': [{'id': 'G1', 'steam_turbine': 'G1'}]", "steam_turbine: 'G1' is a pseudo-unit's id")]
    [TestCase("'buses': [{'id': 'A'}, {'id': 'B'}], "
        + "'generators': [{'id': 'G1', 'steam_turbine': 'S', 'steam_bus': 'A'},"
        + "{'id': 'G2', 'steam_turbine': 'S', 'steam_bus': 'B'}]", "row 2, column steam_bus: an earlier row puts")]
    [TestCase("'offers': [{'resource': 'g1', 'up_to_mw': 5, 'price': 1}]",
        "row 1, column resource: unknown resource 'g1': it is not in generators, loads, transactions, storage or "
        + "links; did you mean 'G1'?")]
    [TestCase("'offers': [{'resource': 'G1', 'up_to_mw': 5}]", "row 1, column price: this required column is missing")]
    [TestCase("'offers': [{'resource': 'G1', 'up_to_mw': 9, 'price': 1}, "
        + "{'resource': 'G1', 'up_to_mw': 5, 'price': 2}]",
        "offers, row 1, column price: the price of 'G1' falls from 2 to 1 above 5 MW")]
    [TestCase("'offers': [{'resource': 'G1', 'up_to_mw': 5, 'price': 1}, "
        + "{'resource': 'G1', 'up_to_mw': 5, 'price': 2}]",
        "offers, row 2, column up_to_mw: duplicate of row 1")]
    [TestCase("'offers': [{'resource': 'G1', 'up_to_mw': 5, 'price': 1, 'steam_share': 0.5}]", "has no steam_turbine")]
    [TestCase("'generators': [{'id': 'G1', 'kind': 'intermittent'}], "
        + "'offers': [{'resource': 'G1', 'product': '30r', 'up_to_mw': 5, 'price': 1}]", "cannot offer reserve")]
    [TestCase("'loads': [{'id': 'L'}], "
        + "'offers': [{'resource': 'L', 'up_to_mw': 5, 'price': 1}, {'resource': 'L', 'up_to_mw': 9, 'price': 2}]",
        "row 2, column price: the price of 'L' rises from 1 to 2")]
    [TestCase(Ties + ", 'offers': [{'resource': 'X', 'up_to_mw': 5, 'price': 1}, "
        + "{'resource': 'X', 'up_to_mw': 9, 'price': 2}]", "prices must not rise along a bid")]
    [TestCase(Ties
        + ", 'offers': [{'resource': 'I', 'product': '10s', 'up_to_mw': 5, 'price': 1}]", "cannot offer 10s")]
    [TestCase(Ties + ", 'ramp_ranges': [{'resource': 'I', 'up_to_mw': 5, 'ramp_up_mw_per_min': 1, "
        + "'ramp_down_mw_per_min': 1}]", "column resource: 'I' is a transaction")]
    [TestCase("'ramp_ranges': [{'resource': 'G1', 'up_to_mw': 150, "
        + "'ramp_up_mw_per_min': 1, 'ramp_down_mw_per_min': 1}]",
        "column up_to_mw: the ramp ranges of 'G1' end at 150 MW, and must reach the top of its offer, 200 MW")]
    [TestCase("'intertie_zones': [{'id': 'NY'}], "
        + "'transactions': [{'id': 'I', 'direction': 'import', 'zone': 'NY', 'tag': 'W'}]", "tag 'W' has 1 and 0")]
    [TestCase(Ties + ", 'loop_flows': [{'zone': 'NY', 'mw': -5}], "
        + "'loop_flow_buses': [{'zone': 'NY', 'bus': 'system', 'inflow_weight': 1, 'outflow_weight': 0}]",
        "column outflow_weight: the zone has a loop flow this way, but all its weights are 0")]
    [TestCase("'intertie_limits': [{'limit': 'L', 'max_mw': 5}]",
        "unknown limit 'L': it is not in intertie_limit_zones")]
    [TestCase("'region_requirements': [{'region': 'R'}]", "unknown region 'R': it is not in region_buses")]
    [TestCase(Line, "generators, row 1, column bus: a bus is required, because the day has branches")]
    [TestCase("'branches': [{'id': 'L', 'from_bus': 'system', 'to_bus': 'system', 'x_pu': 1}], "
        + "'generators': [{'id': 'G1', 'bus': 'system'}]", "to_bus: a branch must join two different buses")]
    [TestCase("'buses': [{'id': 'A', 'load_share': 1}, {'id': 'B', 'load_share': -1}]", "must add up to more than 0")]
    [TestCase(Grid + ", 'contingencies': [{'contingency': 'C', 'branch': 'BA'}]", "unknown branch 'BA'")]
    [TestCase(Grid + ", 'interface_branches': [{'interface': 'I', 'branch': 'AB'}], "
        + "'interface_limits': [{'interface': 'I', 'min_mw': 5}, {'interface': 'I', 'hour': 2, 'max_mw': 4}]",
        "interface_limits, row 2, column max_mw: min_mw 5 is above max_mw, 4")]
    public void OneMistakeGivesOneError(string keys, string error) =>
        Assert.That(SmallDay.Read(keys).OnlyError(), Does.Contain(error));

    [TestCase("", "day.json: the file is empty")]
    [TestCase("[]", "day.json: a day must be a JSON object")]
    [TestCase("{\n \"hours\": 1\n \"demand\": [] }", "day.json: not valid JSON at line 3")]
    public void ADayThatIsNoJsonObjectIsRefused(string text, string error) =>
        Assert.That(SmallDay.ReadFiles(("day.json", Encoding.UTF8.GetBytes(text))).OnlyError(), Does.StartWith(error));

    [TestCase("'colour': 'red'", "colour: unknown key, which is not read")]
    [TestCase("'gap': 0.1", "gap: unknown key, which is not read; it belongs in settings")]
    [TestCase("'generators': [{'id': 'G1', 'owner': 'us'}]", "row 1, column owner: unknown column")]
    [TestCase("'generators': [{'id': 'G1'}, {'id': 'G2'}]", "generators, row 2: no offer or bid in any hour")]
    [TestCase("'demand': [{'average_mw': 100, 'peak_mw': 90}]", "column peak_mw: the peak is below the average")]
    [TestCase("'demand': [{'average_mw': 100, 'dispatchable_mw': 101}]", "the rest of demand is negative")]
    [TestCase("'demand': [{'average_mw': 100}, {'hour': 2, 'peak_mw': 201}]", "demand is above all supply in hour 2")]
    [TestCase("'offers': [{'resource': 'G1', 'up_to_mw': 200, 'price': -2000.01}]",
        "column price: the price is beyond")]
    [TestCase("'violation_prices': {'shortage': 19}", "shortage: this violation price, 19, is below the offer of 20")]
    [TestCase("'buses': [{'id': 'A', 'marginal_loss': 0.1}]", "so its own should be 0")]
    public void ALikelySlipIsOneWarning(string keys, string warning)
    {
        var read = SmallDay.Read(keys);

        Assert.That(read.Errors, Is.Empty);
        Assert.That(read.WarningLines().Single(), Does.Contain(warning));
    }

    [Test]
    public void ACleanDayHasNoWarnings() => Assert.That(SmallDay.Read(Grid).Warnings, Is.Empty);

    [Test]
    public void OneCauseInManyRowsIsToldOnce()
    {
        var rows = string.Concat(Enumerable.Range(1, 500).Select(step => $"G9,{step},5\n"));

        Assert.That(
            SmallDay.ReadWithCsv("offers", "resource,up_to_mw,price\n" + rows).OnlyError(),
            Does.StartWith("offers.csv, row 2, column resource").And.EndWith("11, 12 and 489 more)"));
    }
}
