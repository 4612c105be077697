<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fpinn</groupId>
    <artifactId>fpinn-plugins</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>fpinn-improved-mc</artifactId>
  <description>The improved MC-fPINN scheme</description>

  <dependencies>
    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>fpinn-sampling</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
