package org.ojanewton.spark;

import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.Serializer;

/** The tests of PCA and the SVD, with Kryo for a serialiser. */
class SparkPcaKryoIT extends SparkPcaIT {
  @Override
  Class<? extends Serializer> serializer() {
    return KryoSerializer.class;
  }
}
