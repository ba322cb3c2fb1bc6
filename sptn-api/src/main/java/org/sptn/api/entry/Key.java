package org.sptn.api.entry;

/** What tells an entry from the others on its switch. */
public sealed interface Key permits Flow.Id, GroupId, MeterId, Row.Id, Block.Id, QueueSetting.Id, Resource.Id {
}
