namespace Edac.Highs.Tests;

public sealed class LinearModelTests
{
    [Test]
    public void ARowThatCannotBindIsLeftOut()
    {
        var model = new LinearModel();

        model.RequireAtMost(3, new LinearSum().Add(model.AddColumn(1, 0, 4)).Add(model.AddColumn(2, 0, 6)), 10);

        Assert.That(model.RowCount, Is.Zero);
    }

    [Test]
    public void ARowOnOneColumnBecomesItsBound()
    {
        var model = new LinearModel();
        var x = model.AddColumn(1, 0, 100);

        model.RequireAtLeast(2, new LinearSum().Add(x, -3).Add(x).Add(50), 10);

        Assert.That((model.RowCount, model.ColumnUpper[0]), Is.EqualTo((0, 20.0)));
    }

    [Test]
    public void SlacksJoinTheirOwnRows()
    {
        var model = new LinearModel();
        var (x, y) = (model.AddColumn(1, 0, 1), model.AddColumn(2, 0, 1));
        model.AddRow(3, new LinearSum().Add(x, 2), 0, 1);
        model.AddRow(4, new LinearSum().Add(x, 3).Add(y, 4), 0, 1);
        model.AddRow(5, new LinearSum().Add(y, 5), 0, 1);
        model.AddRow(6, new LinearSum().Add(y, 6), 0, 1);

        model.AppendSlacks([new(7, Row: 0, 1, 0), new(8, Row: 2, 1, 0), new(9, Row: 2, -1, 0)]);

        Assert.That(model.RowStarts, Is.EqualTo(new[] { 0, 2, 4, 7 }));
        Assert.That(model.EntryColumns, Is.EqualTo(new[] { 0, 2, 0, 1, 1, 3, 4, 1 }));
        Assert.That(model.EntryValues, Is.EqualTo(new[] { 2, 1, 3, 4, 5, 1, -1, 6 }));
    }
}
