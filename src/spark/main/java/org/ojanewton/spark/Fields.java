package org.ojanewton.spark;

import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;

/** The columns of a data set that make up entries, checked and cast to their widest type. */
final class Fields {
  private Fields() {}

  static Column whole(Dataset<?> data, String name) {
    DataType type = type(data, name);
    boolean whole = type instanceof DecimalType decimal ? decimal.scale() == 0
        : List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType).contains(type);
    return cast(data, name, whole, "whole numbers", DataTypes.LongType);
  }

  static Column number(Dataset<?> data, String name) {
    return cast(data, name, type(data, name) instanceof NumericType, "numbers", DataTypes.DoubleType);
  }

  /** Returns one end of the edges: text if both ends are, and otherwise whole numbers. */
  static Column node(Dataset<?> data, String name, String otherEnd) {
    return type(data, name).equals(DataTypes.StringType) && type(data, otherEnd).equals(DataTypes.StringType)
        ? data.col(name) : whole(data, name);
  }

  private static Column cast(Dataset<?> data, String name, boolean fits, String kind, DataType to) {
    if (!fits) {
      throw new IllegalArgumentException(
          "column \"" + name + "\" must hold " + kind + ", not " + type(data, name).simpleString());
    }
    return data.col(name).cast(to);
  }

  private static DataType type(Dataset<?> data, String name) {
    return data.select(name).schema().fields()[0].dataType();
  }
}
