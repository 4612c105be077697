package org.fpinn.internal.plugins.network.trial;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The lines of one row, the tangent ones first. Their buffers are reused. */
final class LineList extends AbstractList<LineBuffer> {
    private final List<LineBuffer> tangents = new ArrayList<>();
    private final List<LineBuffer> values = new ArrayList<>();
    private int tangentCount;
    private int valueCount;

    @Override
    public void clear() {
        tangentCount = 0;
        valueCount = 0;
    }

    /** {@return one more line, on which the caller must call {@link LineBuffer#begin}} */
    LineBuffer next(boolean isTangent) {
        List<LineBuffer> pool = isTangent ? tangents : values;
        int index = isTangent ? tangentCount++ : valueCount++;
        if (index == pool.size()) {
            pool.add(new LineBuffer(isTangent));
        }
        return pool.get(index);
    }

    @Override
    public LineBuffer get(int index) {
        return Objects.checkIndex(index, size()) < tangentCount
                ? tangents.get(index)
                : values.get(index - tangentCount);
    }

    @Override
    public int size() {
        return tangentCount + valueCount;
    }
}
