package org.ojanewton.spark;

import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.Serializer;

/** The tests of sparse matrices, with Kryo for a serialiser. */
class DistributedMatrixKryoIT extends DistributedMatrixIT {
  @Override
  Class<? extends Serializer> serializer() {
    return KryoSerializer.class;
  }
}
