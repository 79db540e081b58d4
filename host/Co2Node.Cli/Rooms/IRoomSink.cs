namespace Co2Node.Cli.Rooms;

/// <summary>Takes the readings of one room, oldest first.</summary>
internal interface IRoomSink
{
    void Add(RoomReading reading);
}
